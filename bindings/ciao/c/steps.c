#include "steps.h"

#include <string.h>

#include "../../common/operations/operations.h"

/* enter(Proj, Goal, Head, BodyVars): call2entry, over all the variables of the clause. */
OPERATION(enter)
{
    glue_asub proj = glue_read_asub(session, in[0]), entry = {0};
    glue_cells goal = term_in(session, &proj, in[1]);
    glue_cells head = glue_read_term(session, &entry.frame, in[2], GLUE_ADD);
    glue_read_term(session, &entry.frame, in[3], GLUE_ADD);
    KERNEL(setshare_call2entry, proj.value, GLUE_ARRAY(goal), GLUE_ARRAY(head),
           glue_width(&entry.frame), &entry.value);
    return asub_term(session, &entry);
}

/* restrict(Goal, Vars, ASub): the projection on Vars, ordered as they first occur in Goal, so that
 * equal calls from different clauses are identical terms. */
OPERATION(restrict_to)
{
    glue_asub asub = glue_read_asub(session, in[2]);
    glue_frame wanted = glue_read_frame(session, in[1]), ordered = {0};
    glue_frame seen = glue_term_variables(session, in[0]);
    glue_locate(session, &seen, &wanted, GLUE_ADD);
    uint32_t width = glue_width(&wanted);
    glue_positions ranks = glue_locate(session, &wanted, &seen, GLUE_ADD);
    for (size_t i = 0; i < ranks.length; i++)
        if (ranks.items[i] < width)
            glue_position(session, &ordered, seen.variables.items[i], GLUE_ADD);
    return glue_make_asub(session, &ordered, glue_project(session, &asub, &ordered));
}

enum { MOST_INPUTS = 4 };

static const glue_operation steps[] = {
    {"enter", 4, 5, enter},
    {"restrict", 3, 4, restrict_to},
};

glue_outcome steps_run(glue_session *session, host_term request, host_term *reply)
{
    for (const glue_operation *step = steps; step < steps + GLUE_COUNT(steps); step++) {
        if (strcmp(glue_name(session, request, step->inputs), step->name) != 0)
            continue;
        host_term inputs[MOST_INPUTS];
        for (uint32_t i = 0; i < step->inputs; i++)
            inputs[i] = host_argument(session, request, i);
        return glue_call(session, step, inputs, reply);
    }
    return GLUE_FAILED;
}
