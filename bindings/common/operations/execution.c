/* Abstract execution: unification, calls and built-ins. */
#include "operations.h"

OPERATION(amgu)
{
    glue_asub asub = glue_read_asub(session, in[2]);
    setshare_var variable = variable_in(session, &asub, in[0]);
    glue_cells term = term_in(session, &asub, in[1]);
    KERNEL(setshare_amgu, asub.value, variable, GLUE_ARRAY(term), &asub.value);
    return asub_term(session, &asub);
}

OPERATION(unify)
{
    glue_asub asub = glue_read_asub(session, in[2]);
    glue_cells left = term_in(session, &asub, in[0]), right = term_in(session, &asub, in[1]);
    KERNEL(setshare_unify, asub.value, GLUE_ARRAY(left), GLUE_ARRAY(right), &asub.value);
    return asub_term(session, &asub);
}

OPERATION(call2entry)
{
    glue_asub proj = glue_read_asub(session, in[0]), entry = {0};
    glue_cells goal = term_in(session, &proj, in[1]);
    glue_cells head = glue_read_term(session, &entry.frame, in[2], GLUE_ADD);
    KERNEL(setshare_call2entry, proj.value, GLUE_ARRAY(goal), GLUE_ARRAY(head),
           glue_width(&entry.frame), &entry.value);
    return asub_term(session, &entry);
}

OPERATION(exit2succ)
{
    glue_asub exit = glue_read_asub(session, in[0]), prime = {0};
    glue_cells goal = glue_read_term(session, &prime.frame, in[1], GLUE_ADD);
    glue_cells head = term_in(session, &exit, in[2]);
    KERNEL(setshare_exit2succ, exit.value, GLUE_ARRAY(goal), GLUE_ARRAY(head),
           glue_width(&prime.frame), &prime.value);
    return asub_term(session, &prime);
}

OPERATION(extend)
{
    glue_asub call = glue_read_asub(session, in[0]), prime = glue_read_asub(session, in[2]);
    glue_frame goal = glue_term_variables(session, in[1]);
    glue_positions positions = glue_locate(session, &call.frame, &goal, lookup_in(&call));
    setshare_value aligned = glue_align(session, &prime, &goal);
    KERNEL(setshare_extend, call.value, GLUE_ARRAY(positions), aligned, &call.value);
    return asub_term(session, &call);
}

OPERATION(fact)
{
    glue_asub call = glue_read_asub(session, in[0]);
    glue_frame own = {0};
    glue_cells goal = term_in(session, &call, in[1]);
    glue_cells head = glue_read_term(session, &own, in[2], GLUE_ADD);
    KERNEL(setshare_fact, call.value, GLUE_ARRAY(goal), GLUE_ARRAY(head), &call.value);
    return asub_term(session, &call);
}

OPERATION(unknown_call)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    glue_positions positions = variables_in(session, &asub, in[0]);
    KERNEL(setshare_unknown_call, asub.value, GLUE_ARRAY(positions), &asub.value);
    return asub_term(session, &asub);
}

static host_term apply(glue_session *session, glue_asub *asub, glue_effects effects)
{
    KERNEL(setshare_apply, asub->value, GLUE_ARRAY(effects.goal), GLUE_ARRAY(effects),
           &asub->value);
    return asub_term(session, asub);
}

OPERATION(apply_effects)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    return apply(session, &asub, glue_read_effects(session, &asub.frame, in[0], lookup_in(&asub)));
}

OPERATION(call_builtin)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    glue_effects effects;
    glue_truth(session, glue_find_builtin(session, in[0], &effects));
    effects.goal = term_in(session, &asub, in[0]);
    return apply(session, &asub, effects);
}

OPERATION(builtins) { return glue_builtins(session, in[0]); }

static const glue_operation operations[] = {
    {"amgu", 3, 4, amgu},
    {"builtin", 1, 3, builtins},
    {"call2entry", 3, 4, call2entry},
    {"call_builtin", 2, 3, call_builtin},
    {"effects", 2, 3, apply_effects},
    {"exit2succ", 3, 4, exit2succ},
    {"extend", 3, 4, extend},
    {"fact", 3, 4, fact},
    {"unify", 3, 4, unify},
    {"unknown_call", 2, 3, unknown_call},
};
const glue_table glue_execution_operations = {operations, GLUE_COUNT(operations)};
