/* What the parts of the SWI-Prolog adapter share. */
#ifndef SETSHARE_SWI_H
#define SETSHARE_SWI_H

#include <SWI-Stream.h>
#include <SWI-Prolog.h>

#include "../../common/glue.h"

#define SWI_ENTRY_POINT __attribute__((visibility("default"))) install_t

/* ---- Terms (host.c) ---- */

/* Escapes unless `done`: SWI-Prolog then has an exception pending. */
void swi_require(glue_session *session, int done);
term_t swi_new_term(glue_session *session);

/* ---- Sessions (sessions.c). Each thread has one of each kind. ---- */

typedef enum { SWI_ASUBS, SWI_STEPS, SWI_KINDS } swi_kind;

enum { SWI_CACHE_SLOTS = 512 };

/* A blob and its value in the session's context. The slot keeps the blob alive. */
typedef struct {
    atom_t blob;
    setshare_value value;
} swi_slot;

/* An analysis in progress (engine.c). It has put the session's context aside for one of its own. */
typedef struct swi_analysis {
    struct swi_analysis *outer;
    setshare_context *outer_kernel;
    atom_t *atoms; /* those that the engine holds, each registered */
    size_t atom_count, atom_capacity;
} swi_analysis;

typedef struct {
    glue_session glue; /* first, so that each is the other */
    bool busy;
    bool exiting;  /* a signal handler has ended the thread */
    unsigned life; /* which run of Prolog in this process it belongs to */
    /* What one request needed in an empty context, so that a large ASub stays cached. */
    uint64_t working_bytes;
    swi_analysis *analysis;
    swi_slot by_blob[SWI_CACHE_SLOTS], by_value[SWI_CACHE_SLOTS];
} swi_session;

/* Each entry point calls this: sessions from before a PL_cleanup are then dropped. */
void swi_begin_life(void);
/* The thread's session, marked busy, or NULL with an exception pending. */
swi_session *swi_acquire(swi_kind kind);
/* Replaces the context with a new one. On failure the old one stays. */
bool swi_renew_context(glue_session *session);
/* Gives the session its earlier context back. Atoms are let go only if Prolog `is_running`. */
void swi_end_analysis(swi_session *session, bool is_running);
/* Runs an operation of a predicate whose arguments start at `first`. The session may be NULL. */
foreign_t swi_call(swi_session *session, const glue_operation *operation, term_t first);
/* Ends a request: unifies `output` (unless 0) with the reply, fails or raises. */
foreign_t swi_release(swi_session *session, glue_outcome outcome, term_t reply, term_t output);

/* Registers the predicate of spelling.c. */
void swi_install_spelling(void);

/* Defines the foreign predicate `predicate` by the operation that follows, in the steps' session. */
#define SWI_PREDICATE(predicate) static foreign_t predicate(term_t first, int arity, control_t control)
#define SWI_GLUED(predicate, name, inputs)                                                      \
    OPERATION(name);                                                                            \
    SWI_PREDICATE(predicate)                                                                    \
    {                                                                                           \
        (void)control;                                                                          \
        glue_operation operation = {#name, inputs, (uint32_t)arity, name};                      \
        return swi_call(swi_acquire(SWI_STEPS), &operation, first);                             \
    }                                                                                           \
    OPERATION(name)

#endif
