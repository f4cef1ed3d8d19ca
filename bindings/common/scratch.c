/* Memory that lasts until the request ends. */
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

void glue_release_scratch(glue_session *session)
{
    while (session->blocks) {
        struct glue_block *next = session->blocks->next;
        free(session->blocks);
        session->blocks = next;
    }
    session->scratch_used = 0;
}
