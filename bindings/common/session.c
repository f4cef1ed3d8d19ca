/* The life of one request: scratch memory and the way out. */
#include <stdlib.h>
#include <string.h>

#include "glue.h"

struct glue_block {
    struct glue_block *next;
    max_align_t bytes[];
};

void *glue_allocate(glue_session *session, size_t count, size_t size)
{
    if (count > GLUE_MAX_CELLS)
        glue_exhausted(session, "setshare_term_size",
                       "a term is cyclic, or has more than 4194304 cells when written out");
    size_t unit = _Alignof(max_align_t);
    size_t bytes = (count * size + unit - 1) / unit * unit;
    if (bytes <= GLUE_SCRATCH_BYTES - session->scratch_used) {
        void *memory = session->scratch + session->scratch_used;
        session->scratch_used += bytes;
        return memory;
    }
    struct glue_block *block = malloc(sizeof *block + bytes);
    if (!block)
        glue_exhausted(session, "memory", "out of memory");
    block->next = session->blocks;
    session->blocks = block;
    return block->bytes;
}

void *glue_grow(glue_session *session, void *items, size_t *capacity, size_t size)
{
    size_t larger = *capacity ? *capacity * 4 : 16;
    void *moved = glue_allocate(session, larger, size);
    if (items)
        memcpy(moved, items, *capacity * size);
    *capacity = larger;
    return moved;
}

static void release_scratch(glue_session *session)
{
    while (session->blocks) {
        struct glue_block *next = session->blocks->next;
        free(session->blocks);
        session->blocks = next;
    }
    session->scratch_used = 0;
}

void glue_exit(glue_session *session, glue_outcome outcome)
{
    session->outcome = outcome;
    GLUE_LONGJMP(session->exit, 1);
}

void glue_escape(glue_session *session)
{
    glue_exit(session, GLUE_ESCAPED);
}

host_term glue_truth(glue_session *session, bool holds)
{
    if (!holds)
        glue_exit(session, GLUE_FAILED);
    return host_list(session, NULL, 0);
}

glue_outcome glue_call(glue_session *session, const glue_operation *operation,
                       const host_term *inputs, host_term *reply)
{
    session->operation = operation;
    session->inputs = inputs;
    session->interrupted = false;
    if (GLUE_SETJMP(session->exit) == 0) {
        if (!session->kernel && setshare_context_new(&session->kernel) != SETSHARE_OK)
            glue_exhausted(session, "memory", "no memory for a context");
        session->reply = operation->run(session, inputs);
        session->outcome = GLUE_SUCCEEDED;
    }
    release_scratch(session);
    *reply = session->reply;
    return session->outcome;
}
