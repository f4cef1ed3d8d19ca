/* Each thread's kernel contexts, and how Prolog's signals interrupt them. */
#include <pthread.h>
#include <stdlib.h>

#include "swi.h"

static _Thread_local swi_session *sessions[SWI_KINDS];
static pthread_key_t exit_hook;
static pthread_once_t exit_hook_once = PTHREAD_ONCE_INIT;

static void free_sessions(void *unused)
{
    (void)unused;
    for (size_t kind = 0; kind < SWI_KINDS; kind++) {
        if (!sessions[kind])
            continue;
        host_collected(&sessions[kind]->glue);
        setshare_context_free(sessions[kind]->glue.kernel);
        free(sessions[kind]);
        sessions[kind] = NULL;
    }
}

static void create_exit_hook(void)
{
    pthread_key_create(&exit_hook, free_sessions);
}

/* A handler's exception stays pending until the kernel has unwound and returned. */
static bool poll_signals(void *data)
{
    glue_session *session = data;
    if (!session->interrupted && PL_handle_signals() < 0)
        session->interrupted = true;
    return session->interrupted;
}

bool swi_renew_context(glue_session *session)
{
    setshare_context *kernel;
    if (setshare_context_new(&kernel) != SETSHARE_OK)
        return false;
    setshare_set_poll(kernel, poll_signals, session);
    setshare_context_free(session->kernel);
    session->kernel = kernel;
    return true;
}

static bool is_ground(host_term term)
{
    return PL_is_ground(term);
}

static swi_session *new_session(swi_kind kind)
{
    swi_session *session = calloc(1, sizeof *session);
    if (!session || !swi_renew_context(&session->glue)) {
        free(session);
        PL_resource_error("memory");
        return NULL;
    }
    if (kind == SWI_STEPS) {
        session->glue.prefix = "steps_";
        session->glue.is_ground = is_ground;
    }
    pthread_once(&exit_hook_once, create_exit_hook);
    pthread_setspecific(exit_hook, sessions);
    return sessions[kind] = session;
}

swi_session *swi_acquire(swi_kind kind)
{
    swi_session *session = sessions[kind];
    if (!session && !(session = new_session(kind)))
        return NULL;
    if (session->busy) {
        term_t culprit = PL_new_term_ref();
        if (culprit && PL_put_atom_chars(culprit, "signal_handler"))
            PL_permission_error("reenter", "setshare_kernel", culprit);
        return NULL;
    }
    session->busy = true;
    return session;
}

foreign_t swi_release(swi_session *session, glue_outcome outcome, term_t reply, term_t output)
{
    session->busy = session->glue.interrupted = false;
    if (outcome == GLUE_RAISED)
        return PL_raise_exception(reply);
    return outcome == GLUE_SUCCEEDED && (!output || PL_unify(output, reply));
}
