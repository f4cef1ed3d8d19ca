/* Each thread's kernel contexts, and how Prolog's signals interrupt them. */
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

#include "swi.h"

static _Thread_local swi_session *sessions[SWI_KINDS];
static pthread_key_t exit_hook;
static pthread_once_t exit_hook_once = PTHREAD_ONCE_INIT;

/* A process may run Prolog again after PL_cleanup, and the atoms of one life mean nothing in the
 * next. The lock keeps Prolog from ending while a thread that exits gives its atoms back. */
static pthread_mutex_t life_lock = PTHREAD_MUTEX_INITIALIZER;
static _Atomic unsigned life;
static bool is_alive;

static int end_life(int status, void *unused)
{
    (void)status;
    (void)unused;
    pthread_mutex_lock(&life_lock);
    is_alive = false;
    pthread_mutex_unlock(&life_lock);
    return 0;
}

void swi_begin_life(void)
{
    pthread_mutex_lock(&life_lock);
    if (!is_alive) {
        is_alive = true;
        life++;
        PL_on_halt(end_life, NULL);
    }
    pthread_mutex_unlock(&life_lock);
}

void swi_end_analysis(swi_session *session, bool is_running)
{
    swi_analysis *analysis = session->analysis;
    for (size_t i = 0; is_running && i < analysis->atom_count; i++)
        PL_unregister_atom(analysis->atoms[i]);
    setshare_context_free(session->glue.kernel);
    session->glue.kernel = analysis->outer_kernel;
    session->analysis = analysis->outer;
    free(analysis->atoms);
    free(analysis);
}

static void free_session(swi_kind kind)
{
    swi_session *session = sessions[kind];
    pthread_mutex_lock(&life_lock);
    bool is_running = is_alive && session->life == life;
    if (is_running)
        host_collected(&session->glue);
    while (session->analysis)
        swi_end_analysis(session, is_running);
    pthread_mutex_unlock(&life_lock);
    setshare_context_free(session->glue.kernel);
    free(session);
    sessions[kind] = NULL;
}

static void free_sessions(void *unused)
{
    (void)unused;
    for (swi_kind kind = 0; kind < SWI_KINDS; kind++)
        if (sessions[kind])
            free_session(kind);
}

static void create_exit_hook(void)
{
    pthread_key_create(&exit_hook, free_sessions);
}

static void put_off_exit(void *poll)
{
    longjmp(*(jmp_buf *)poll, 1);
}

/* A handler's exception stays pending until the kernel has unwound and returned.
 *
 * Up to version 9.2, thread_exit/1 raises none, but calls pthread_exit, which must not cross the
 * kernel. So that exit is caught here, and swi_release makes it again. POSIX does not define a
 * jump out of a clean-up handler, but Prolog offers no way to see a signal without running it. */
static bool poll_signals(void *data)
{
    swi_session *session = data;
    if (session->glue.interrupted)
        return true;
    jmp_buf poll;
    pthread_cleanup_push(put_off_exit, &poll);
    if (setjmp(poll) == 0)
        session->glue.interrupted = PL_handle_signals() < 0;
    else
        session->glue.interrupted = session->exiting = true;
    pthread_cleanup_pop(0);
    return session->glue.interrupted;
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
    session->life = life;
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
    if (sessions[kind] && sessions[kind]->life != life && !sessions[kind]->busy)
        free_session(kind);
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
    if (session->exiting)
        pthread_exit(NULL);
    if (outcome == GLUE_RAISED)
        return PL_raise_exception(reply);
    return outcome == GLUE_SUCCEEDED && (!output || PL_unify(output, reply));
}

foreign_t swi_call(swi_session *session, const glue_operation *operation, term_t first)
{
    if (!session)
        return FALSE;
    host_term inputs[] = {first, first + 1, first + 2, first + 3}, reply;
    glue_outcome outcome = glue_call(&session->glue, operation, inputs, &reply);
    bool has_output = operation->arity > operation->inputs;
    return swi_release(session, outcome, reply, has_output ? first + operation->inputs : 0);
}
