/* Making abstract substitutions, and changing their variables. */
#include "operations.h"

OPERATION(make)
{
    uint32_t domain = glue_read_domain(session, in[0]);
    glue_frame frame = glue_read_frame(session, in[1]);
    setshare_value value = glue_read_props(session, domain, &frame, glue_width(&frame), in[2]);
    return glue_make_asub(session, &frame, value);
}

static host_term constant(glue_session *session, const host_term *in,
                          setshare_status (*function)(setshare_context *, uint32_t, uint32_t,
                                                      setshare_value *))
{
    uint32_t domain = glue_read_domain(session, in[0]);
    glue_asub asub = {.frame = glue_read_frame(session, in[1])};
    KERNEL(function, domain, glue_width(&asub.frame), &asub.value);
    return asub_term(session, &asub);
}

OPERATION(top) { return constant(session, in, setshare_top); }
OPERATION(fresh) { return constant(session, in, setshare_fresh); }

OPERATION(bottom)
{
    (void)in;
    return glue_make_asub(session, NULL, SETSHARE_BOTTOM);
}

OPERATION(convert)
{
    uint32_t domain = glue_read_domain(session, in[0]);
    glue_asub asub = glue_read_asub(session, in[1]);
    KERNEL(setshare_convert, asub.value, domain, &asub.value);
    return asub_term(session, &asub);
}

OPERATION(project)
{
    glue_frame kept = glue_term_variables(session, in[0]);
    glue_asub asub = glue_read_asub(session, in[1]);
    return glue_make_asub(session, &kept, glue_project(session, &asub, &kept));
}

OPERATION(augment)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    uint32_t before = glue_width(&asub.frame);
    glue_read_term(session, &asub.frame, in[0], GLUE_ADD);
    KERNEL(setshare_augment, asub.value, glue_width(&asub.frame) - before, &asub.value);
    return asub_term(session, &asub);
}

OPERATION(rename_variables)
{
    glue_frame from = glue_read_frame(session, in[0]), to = glue_read_frame(session, in[1]);
    glue_asub asub = glue_read_asub(session, in[2]);
    if (glue_width(&from) != glue_width(&to))
        glue_reject(session, "domain_error", "setshare_matching_operands",
                    host_list(session, in, 2), "the lists must have the same length");
    glue_positions positions = glue_locate(session, &asub.frame, &from, lookup_in(&asub));
    glue_terms variables = asub.frame.variables;
    for (size_t i = 0; i < positions.length; i++)
        variables.items[positions.items[i]] = to.variables.items[i];
    glue_frame renamed = glue_read_frame(session, host_list(session, GLUE_ARRAY(variables)));
    return glue_make_asub(session, &renamed, asub.value);
}

OPERATION(sort)
{
    glue_asub asub = glue_read_asub(session, in[0]);
    glue_sort(session, &asub);
    return asub_term(session, &asub);
}

OPERATION(product)
{
    glue_asub left = glue_read_asub(session, in[0]), right = glue_read_asub(session, in[1]);
    uint32_t width = glue_width(&left.frame) + glue_width(&right.frame);
    glue_locate(session, &left.frame, &right.frame, GLUE_ADD);
    if (glue_width(&left.frame) != width)
        glue_reject(session, "domain_error", "distinct_variables", host_list(session, in, 2),
                    "the operands must have no variable in common");
    KERNEL(setshare_product, left.value, right.value, &left.value);
    return asub_term(session, &left);
}

static const glue_operation operations[] = {
    {"augment", 2, 3, augment},
    {"bottom", 0, 1, bottom},
    {"convert", 2, 3, convert},
    {"fresh", 2, 3, fresh},
    {"new", 3, 4, make},
    {"product", 2, 3, product},
    {"project", 2, 3, project},
    {"rename", 3, 4, rename_variables},
    {"sort", 1, 2, sort},
    {"top", 2, 3, top},
};
const glue_table glue_making_operations = {operations, GLUE_COUNT(operations)};
