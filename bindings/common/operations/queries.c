/* Questions about an abstract substitution, and its text and bytes. */
#include <string.h>

#include "operations.h"

static host_term byte_list(glue_session *session, const void *bytes, size_t length)
{
    host_term *items = glue_allocate(session, length, sizeof *items);
    for (size_t i = 0; i < length; i++)
        items[i] = host_integer(session, ((const uint8_t *)bytes)[i]);
    return host_list(session, items, length);
}

OPERATION(test_bottom)
{
    return glue_truth(session, glue_read_asub(session, in[0]).value == SETSHARE_BOTTOM);
}

OPERATION(is_ground)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    glue_positions positions = variables_in(session, &asub, in[0]);
    bool holds = true;
    for (size_t i = 0; holds && i < positions.length; i++)
        KERNEL(setshare_is_ground, asub.value, positions.items[i], &holds);
    return glue_truth(session, holds);
}

static host_term test_variable(glue_session *session, const host_term *in,
                               setshare_status (*test)(setshare_context *, setshare_value,
                                                       setshare_var, bool *))
{
    glue_asub asub = glue_read_asub(session, in[1]);
    bool holds;
    KERNEL(test, asub.value, variable_in(session, &asub, in[0]), &holds);
    return glue_truth(session, holds);
}

OPERATION(is_free) { return test_variable(session, in, setshare_is_free); }
OPERATION(is_linear) { return test_variable(session, in, setshare_is_linear); }

OPERATION(independent)
{
    glue_asub asub = glue_read_asub(session, in[2]);
    glue_positions left = variables_in(session, &asub, in[0]);
    glue_positions right = variables_in(session, &asub, in[1]);
    bool holds = true;
    for (size_t i = 0; holds && i < left.length; i++)
        for (size_t j = 0; holds && j < right.length; j++)
            KERNEL(setshare_independent, asub.value, left.items[i], right.items[j], &holds);
    return glue_truth(session, holds);
}

OPERATION(vars)
{
    glue_asub asub = glue_read_asub(session, in[0]);
    return glue_frame_list(session, &asub.frame);
}

static host_term query_variables(glue_session *session, const host_term *in, glue_query *query)
{
    glue_asub asub = glue_read_asub(session, in[0]);
    return glue_query_set(session, &asub.frame, asub.value, query);
}

OPERATION(ground_vars) { return query_variables(session, in, setshare_ground_vars); }
OPERATION(free_vars) { return query_variables(session, in, setshare_free_vars); }
OPERATION(linear_vars) { return query_variables(session, in, setshare_linear_vars); }

OPERATION(sharers)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    setshare_var variable = variable_in(session, &asub, in[0]);
    const setshare_var *items = NULL;
    size_t length = 0;
    if (!is_bottom(&asub))
        KERNEL(setshare_sharers, asub.value, variable, &items, &length);
    return glue_set(session, &asub.frame, items, length);
}

OPERATION(domain)
{
    glue_asub asub = glue_read_asub(session, in[0]);
    glue_truth(session, !is_bottom(&asub));
    uint32_t code;
    KERNEL(setshare_domain, asub.value, &code);
    return glue_domain_name(session, code);
}

OPERATION(props)
{
    glue_asub asub = glue_read_asub(session, in[0]);
    return glue_props(session, &asub.frame, asub.value);
}

OPERATION(count)
{
    uint32_t part = glue_read_part(session, in[0]);
    const char *digits;
    KERNEL(setshare_count_text, glue_read_asub(session, in[1]).value, part, &digits);
    return byte_list(session, digits, strlen(digits));
}

OPERATION(sets)
{
    uint32_t part = glue_read_part(session, in[0]);
    uint64_t skip = glue_read_natural(session, in[1], INT64_MAX);
    uint64_t limit = glue_read_natural(session, in[2], INT64_MAX);
    glue_asub asub = glue_read_asub(session, in[3]);
    return glue_some_sets(session, &asub.frame, asub.value, part, skip, limit);
}

OPERATION(text)
{
    const char *printed;
    KERNEL(setshare_print, glue_read_asub(session, in[0]).value, &printed);
    return byte_list(session, printed, strlen(printed));
}

OPERATION(serialize)
{
    const uint8_t *bytes;
    size_t length;
    KERNEL(setshare_serialize, glue_read_asub(session, in[0]).value, &bytes, &length);
    return byte_list(session, bytes, length);
}

OPERATION(deserialize)
{
    glue_asub asub = {.frame = glue_read_frame(session, in[0])};
    glue_terms list = glue_read_list(session, in[1]);
    uint8_t *bytes = glue_allocate(session, list.length, sizeof *bytes);
    for (size_t i = 0; i < list.length; i++)
        bytes[i] = (uint8_t)glue_read_natural(session, list.items[i], UINT8_MAX);
    KERNEL(setshare_deserialize, bytes, list.length, &asub.value);
    uint32_t width = glue_width(&asub.frame);
    if (!is_bottom(&asub))
        KERNEL(setshare_width, asub.value, &width);
    if (width != glue_width(&asub.frame))
        glue_reject(session, "domain_error", "setshare_matching_operands", in[0],
                    "the bytes describe another number of variables");
    return asub_term(session, &asub);
}

static const glue_operation operations[] = {
    {"count", 2, 3, count},
    {"deserialize", 2, 3, deserialize},
    {"domain", 1, 2, domain},
    {"free_vars", 1, 2, free_vars},
    {"ground_vars", 1, 2, ground_vars},
    {"independent", 3, 3, independent},
    {"is_bottom", 1, 1, test_bottom},
    {"is_free", 2, 2, is_free},
    {"is_ground", 2, 2, is_ground},
    {"is_linear", 2, 2, is_linear},
    {"linear_vars", 1, 2, linear_vars},
    {"props", 1, 2, props},
    {"serialize", 1, 2, serialize},
    {"sets", 4, 5, sets},
    {"sharers", 2, 3, sharers},
    {"text", 1, 2, text},
    {"vars", 1, 2, vars},
};
const glue_table glue_queries_operations = {operations, GLUE_COUNT(operations)};
