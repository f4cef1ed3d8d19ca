/* library(setshare/steps), which documents these predicates. */
#include <inttypes.h>
#include <stdio.h>

#include "swi.h"

/* ---- Through the glue: predicates that read or build terms ---- */

#define GLUED(name, inputs) SWI_GLUED(steps_##name, name, inputs)

static uint64_t read_handle(glue_session *session, host_term term)
{
    return glue_read_natural(session, term, INT64_MAX);
}

static uint32_t read_width(glue_session *session, host_term term)
{
    return (uint32_t)glue_read_natural(session, term, UINT32_MAX);
}

GLUED(begin, 1)
{
    glue_terms options = glue_read_list(session, in[0]);
    if (!swi_renew_context(session))
        glue_exhausted(session, "memory", "no memory for a context");
    for (size_t i = 0; i < options.length; i++)
        glue_set_option(session, options.items[i]);
    return glue_truth(session, true);
}

GLUED(value, 3)
{
    uint32_t domain = glue_read_domain(session, in[0]), width = read_width(session, in[1]);
    return host_integer(session, (int64_t)glue_read_props(session, domain, NULL, width, in[2]));
}

GLUED(top, 2)
{
    uint32_t domain = glue_read_domain(session, in[0]), width = read_width(session, in[1]);
    setshare_value result;
    KERNEL(setshare_top, domain, width, &result);
    return host_integer(session, (int64_t)result);
}

GLUED(prepare_effects, 3)
{
    glue_frame frame = glue_read_frame(session, in[0]);
    uint32_t width = glue_width(&frame);
    glue_effects effects = glue_read_effects(session, &frame, in[1], GLUE_ADD);
    glue_positions keep = glue_read_positions(session, &frame, in[2]);
    setshare_step step;
    KERNEL(setshare_prepare_effects, width, GLUE_ARRAY(effects.goal), GLUE_ARRAY(effects),
           GLUE_ARRAY(keep), &step);
    return host_integer(session, (int64_t)step);
}

GLUED(prepare_call, 3)
{
    glue_frame frame = glue_read_frame(session, in[0]);
    uint32_t width = glue_width(&frame);
    glue_require_callable(session, in[1]);
    glue_cells goal = glue_read_term(session, &frame, in[1], GLUE_ADD);
    glue_positions keep = glue_read_positions(session, &frame, in[2]);
    setshare_step step;
    KERNEL(setshare_prepare_call, width, GLUE_ARRAY(goal), GLUE_ARRAY(keep), &step);
    return host_integer(session, (int64_t)step);
}

GLUED(widen, 2)
{
    return host_integer(session, (int64_t)glue_widen(session, in[0], read_handle(session, in[1])));
}

static host_term test(glue_session *session, const host_term *in,
                      setshare_status (*function)(setshare_context *, setshare_value, setshare_var,
                                                  bool *))
{
    setshare_value subject = read_handle(session, in[0]);
    uint32_t width = UINT32_MAX;
    if (subject != SETSHARE_BOTTOM)
        KERNEL(setshare_width, subject, &width);
    setshare_var var = glue_read_number(session, in[1], UINT32_MAX);
    if (var >= width) {
        /* The kernel's own message would count from 0. */
        char message[64];
        snprintf(message, sizeof message, "unknown variable %" PRIu32 " in a frame of %" PRIu32,
                 var + 1, width);
        glue_reject(session, "domain_error", "setshare_arguments", host_list(session, in, 2),
                    message);
    }
    bool holds;
    KERNEL(function, subject, var, &holds);
    return glue_truth(session, holds);
}

GLUED(is_ground, 2) { return test(session, in, setshare_is_ground); }
GLUED(is_free, 2) { return test(session, in, setshare_is_free); }
GLUED(is_linear, 2) { return test(session, in, setshare_is_linear); }
GLUED(statistic, 1) { return glue_statistic(session, in[0]); }

GLUED(linear_vars, 1)
{
    return glue_query_set(session, NULL, read_handle(session, in[0]), setshare_linear_vars);
}

GLUED(describe, 2)
{
    setshare_value summary = read_handle(session, in[0]);
    uint64_t limit = glue_read_natural(session, in[1], INT64_MAX);
    if (summary == SETSHARE_BOTTOM)
        return glue_atom(session, "bottom");
    bool abridged;
    KERNEL(setshare_summarize, summary, limit, &summary, &abridged);
    host_term cliques = glue_all_sets(session, NULL, summary, SETSHARE_PART_CLIQUES);
    host_term groups = glue_all_sets(session, NULL, summary, SETSHARE_PART_GROUPS);
    host_term unbound = glue_query_set(session, NULL, summary, setshare_free_vars);
    host_term all[] = {cliques, groups, unbound, glue_boolean(session, abridged)};
    return host_compound(session, "pattern", GLUE_COUNT(all), all);
}

GLUED(count, 2)
{
    uint32_t part = glue_read_part(session, in[0]);
    const char *digits;
    KERNEL(setshare_count_text, read_handle(session, in[1]), part, &digits);
    term_t number = swi_new_term(session);
    swi_require(session, PL_put_term_from_chars(number, CVT_EXCEPTION, (size_t)-1, digits));
    return number;
}

/* ---- Bare: the fixpoint's inner loop, which meets the glue only to raise an error ---- */

static swi_session *acquire_with(term_t first, uint32_t count, uint64_t *handles)
{
    for (uint32_t i = 0; i < count; i++)
        if (!PL_get_int64_ex(first + i, (int64_t *)&handles[i]))
            return NULL;
    return swi_acquire(SWI_STEPS);
}

OPERATION(report)
{
    glue_check(session, *(const setshare_status *)session->host);
    return in[0];
}

static foreign_t refuse(swi_session *session, setshare_status status, const char *name,
                        term_t first, uint32_t inputs, int arity)
{
    if (session->glue.interrupted)
        return swi_release(session, GLUE_ESCAPED, 0, 0);
    glue_operation operation = {name, inputs, (uint32_t)arity, report};
    session->glue.host = &status;
    return swi_call(session, &operation, first);
}

#define BARE(name, inputs, type, answer, ...)                                                   \
    SWI_PREDICATE(steps_##name)                                                                 \
    {                                                                                           \
        (void)control;                                                                          \
        uint64_t in[inputs];                                                                    \
        type out;                                                                               \
        swi_session *session = acquire_with(first, inputs, in);                                 \
        if (!session)                                                                           \
            return FALSE;                                                                       \
        setshare_status status = setshare_##name(session->glue.kernel, __VA_ARGS__, &out);      \
        if (status != SETSHARE_OK || session->glue.interrupted)                                 \
            return refuse(session, status, #name, first, inputs, arity);                        \
        session->busy = false;                                                                  \
        return answer;                                                                          \
    }

BARE(run, 2, setshare_value, PL_unify_int64(first + 2, (int64_t)out), in[0], in[1])
BARE(enter, 2, setshare_value, PL_unify_int64(first + 2, (int64_t)out), in[0], in[1])
BARE(leave, 3, setshare_value, PL_unify_int64(first + 3, (int64_t)out), in[0], in[1], in[2])
BARE(lub, 2, setshare_value, PL_unify_int64(first + 2, (int64_t)out), in[0], in[1])
BARE(leq, 2, bool, out, in[0], in[1])

#define REGISTER(name, arity)                                                                   \
    PL_register_foreign_in_module("setshare_steps", "steps_" #name, arity,                      \
                                  (pl_function_t)steps_##name, PL_FA_VARARGS)

SWI_ENTRY_POINT install_setshare_steps(void)
{
    swi_begin_life();
    REGISTER(begin, 1);
    REGISTER(value, 4);
    REGISTER(top, 3);
    REGISTER(prepare_effects, 4);
    REGISTER(prepare_call, 4);
    REGISTER(run, 3);
    REGISTER(enter, 3);
    REGISTER(leave, 4);
    REGISTER(lub, 3);
    REGISTER(leq, 2);
    REGISTER(widen, 3);
    REGISTER(is_ground, 2);
    REGISTER(is_free, 2);
    REGISTER(is_linear, 2);
    REGISTER(linear_vars, 2);
    REGISTER(statistic, 2);
    REGISTER(describe, 3);
    REGISTER(count, 3);
}
