/* Abstract substitutions: a positional value, with the variables that it speaks of. */
#include "glue.h"

glue_asub glue_read_asub(glue_session *session, host_term term)
{
    glue_asub asub = {0};
    host_term variables;
    if (!host_open_asub(session, term, &variables, &asub.value))
        glue_expected(session, "type_error", "setshare_asub", term,
                      "expected an abstract substitution");
    if (asub.value == SETSHARE_BOTTOM)
        return asub;
    asub.frame = glue_read_frame(session, variables);
    uint32_t width;
    KERNEL(setshare_width, asub.value, &width);
    if (width != glue_width(&asub.frame))
        glue_reject(session, "type_error", "setshare_asub", term,
                    "the variables do not fit the value");
    return asub;
}

host_term glue_make_asub(glue_session *session, const glue_frame *frame, setshare_value value)
{
    return host_asub(session, value == SETSHARE_BOTTOM ? 0 : glue_frame_list(session, frame),
                     value);
}

setshare_value glue_project(glue_session *session, glue_asub *asub, const glue_frame *frame)
{
    setshare_value value = asub->value;
    if (value == SETSHARE_BOTTOM)
        return value;
    glue_positions positions = glue_locate(session, &asub->frame, frame, GLUE_KNOWN);
    bool unchanged = positions.length == glue_width(&asub->frame);
    for (size_t i = 0; unchanged && i < positions.length; i++)
        unchanged = positions.items[i] == i;
    if (!unchanged)
        KERNEL(setshare_project, value, GLUE_ARRAY(positions), &value);
    return value;
}

setshare_value glue_align(glue_session *session, glue_asub *asub, const glue_frame *frame)
{
    if (asub->value != SETSHARE_BOTTOM && glue_width(&asub->frame) != glue_width(frame)) {
        host_term both[] = {glue_frame_list(session, frame),
                            glue_frame_list(session, &asub->frame)};
        glue_reject(session, "domain_error", "setshare_matching_operands",
                    host_list(session, both, 2), "the operands must have the same variables");
    }
    return glue_project(session, asub, frame);
}

void glue_sort(glue_session *session, glue_asub *asub)
{
    glue_frame sorted = {0};
    for (size_t i = 0; i < asub->frame.ordered.length; i++) {
        host_term variable = asub->frame.variables.items[asub->frame.ordered.items[i]];
        glue_position(session, &sorted, variable, GLUE_ADD);
    }
    asub->value = glue_project(session, asub, &sorted);
    asub->frame = sorted;
}
