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

typedef struct {
    glue_session glue; /* first, so that each is the other */
    bool busy;
    bool exiting;  /* a signal handler has ended the thread */
    unsigned life; /* which run of Prolog in this process it belongs to */
    /* What one request needed in an empty context, so that a large ASub stays cached. */
    uint64_t working_bytes;
    swi_slot by_blob[SWI_CACHE_SLOTS], by_value[SWI_CACHE_SLOTS];
} swi_session;

/* Each entry point calls this: sessions from before a PL_cleanup are then dropped. */
void swi_begin_life(void);
/* The thread's session, marked busy, or NULL with an exception pending. */
swi_session *swi_acquire(swi_kind kind);
/* Replaces the context with a new one. On failure the old one stays. */
bool swi_renew_context(glue_session *session);
/* Ends a request: unifies `output` (unless 0) with the reply, fails or raises. */
foreign_t swi_release(swi_session *session, glue_outcome outcome, term_t reply, term_t output);

#endif
