/* ISO error terms, for bad arguments and for the kernel's statuses. */
#include <stdio.h>

#include "glue.h"

void glue_raise(glue_session *session, host_term formal, const char *message)
{
    char name[64];
    snprintf(name, sizeof name, "%s%s", session->prefix ? session->prefix : "setshare_",
             session->operation->name);
    host_term indicator[] = {glue_atom(session, name),
                             host_integer(session, session->operation->arity)};
    host_term context[] = {host_compound(session, "/", 2, indicator), glue_atom(session, message)};
    host_term error[] = {formal, host_compound(session, "context", 2, context)};
    session->reply = host_compound(session, "error", 2, error);
    if (session->keep_error)
        session->keep_error(session->reply);
    glue_exit(session, GLUE_RAISED);
}

void glue_reject(glue_session *session, const char *kind, const char *expected,
                 host_term culprit, const char *message)
{
    host_term arguments[] = {glue_atom(session, expected), culprit};
    glue_raise(session, host_compound(session, kind, 2, arguments), message);
}

void glue_expected(glue_session *session, const char *kind, const char *expected,
                   host_term culprit, const char *message)
{
    if (host_inspect(session, culprit).kind == SETSHARE_CELL_VARIABLE)
        glue_raise(session, glue_atom(session, "instantiation_error"), message);
    glue_reject(session, kind, expected, culprit, message);
}

void glue_exhausted(glue_session *session, const char *resource, const char *message)
{
    glue_raise(session, glue_wrap(session, "resource_error", glue_atom(session, resource)),
               message);
}

/* The kernel does not say which input it refused, so all of them are the culprit. */
static _Noreturn void reject_inputs(glue_session *session, const char *kind,
                                    const char *expected, const char *message)
{
    host_term inputs = host_list(session, session->inputs, session->operation->inputs);
    glue_reject(session, kind, expected, inputs, message);
}

void glue_check(glue_session *session, setshare_status status)
{
    if (session->interrupted)
        glue_escape(session);
    if (status == SETSHARE_OK)
        return;
    const char *message = setshare_message(session->kernel);
    switch (status) {
    case SETSHARE_ERROR_ARGUMENT:
    case SETSHARE_ERROR_VARIABLE:
    case SETSHARE_ERROR_TERM:
        reject_inputs(session, "domain_error", "setshare_arguments", message);
    case SETSHARE_ERROR_MISMATCH:
        reject_inputs(session, "domain_error", "setshare_matching_operands", message);
    case SETSHARE_ERROR_CORRUPT:
        reject_inputs(session, "domain_error", "setshare_bytes", message);
    case SETSHARE_ERROR_HANDLE:
        reject_inputs(session, "existence_error", "setshare_value", message);
    case SETSHARE_ERROR_BUDGET:
        glue_exhausted(session, "setshare_budget", message);
    case SETSHARE_ERROR_MEMORY:
        glue_exhausted(session, "setshare_memory", message);
    case SETSHARE_ERROR_LIMIT:
        glue_exhausted(session, "setshare_limit", message);
    default:
        glue_raise(session, glue_atom(session, "system_error"), message);
    }
}
