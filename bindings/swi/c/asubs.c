/* The foreign part of library(setshare).
 *
 * An ASub is '$setshare'(Variables, Blob), and the blob holds the serialised
 * value. So it belongs to no context or thread, and the garbage collector has
 * nothing to release. A thread's context is only a cache, emptied when it grows. */
#include "swi.h"

enum { CACHE_BYTES = 8 << 20 };

static functor_t asub_functor;
static atom_t bottom_atom;

static int write_blob(IOSTREAM *stream, atom_t blob, int flags)
{
    (void)flags;
    return Sfprintf(stream, "<setshare>(%p)", PL_blob_data(blob, NULL, NULL)) >= 0;
}

static PL_blob_t blob_type = {
    .magic = PL_BLOB_MAGIC, .flags = PL_BLOB_UNIQUE, .name = "setshare", .write = write_blob};

static size_t slot_index(uint64_t key)
{
    return (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 32) % SWI_CACHE_SLOTS;
}

static void fill(swi_slot *slot, swi_slot content)
{
    if (content.blob)
        PL_register_atom(content.blob);
    if (slot->blob)
        PL_unregister_atom(slot->blob);
    *slot = content;
}

static swi_slot *slot_of_blob(glue_session *session, atom_t blob)
{
    return &((swi_session *)session)->by_blob[slot_index(blob)];
}

static swi_slot *slot_of_value(glue_session *session, setshare_value value)
{
    return &((swi_session *)session)->by_value[slot_index(value)];
}

void host_collected(glue_session *session)
{
    swi_session *cache = (swi_session *)session;
    for (size_t i = 0; i < SWI_CACHE_SLOTS; i++) {
        fill(&cache->by_blob[i], (swi_slot){0});
        fill(&cache->by_value[i], (swi_slot){0});
    }
}

static bool value_of(glue_session *session, atom_t blob, setshare_value *value)
{
    swi_slot *slot = slot_of_blob(session, blob);
    if (slot->blob != blob) {
        size_t length;
        PL_blob_t *type;
        const uint8_t *bytes = PL_blob_data(blob, &length, &type);
        if (type != &blob_type)
            return false;
        KERNEL(setshare_deserialize, bytes, length, value);
        fill(slot, (swi_slot){blob, *value});
    }
    *value = slot->value;
    return true;
}

static void put_value(glue_session *session, term_t term, setshare_value value)
{
    swi_slot *slot = slot_of_value(session, value);
    if (slot->value != value) {
        const uint8_t *bytes;
        size_t length;
        atom_t blob;
        KERNEL(setshare_serialize, value, &bytes, &length);
        swi_require(session, PL_unify_blob(term, (void *)bytes, length, &blob_type) &&
                                 PL_get_atom(term, &blob));
        fill(slot, (swi_slot){blob, value});
    }
    fill(slot_of_blob(session, slot->blob), *slot);
    swi_require(session, PL_put_atom(term, slot->blob));
}

bool host_open_asub(glue_session *session, host_term asub, host_term *variables,
                    setshare_value *value)
{
    atom_t blob;
    if (!PL_is_functor(asub, asub_functor) || !PL_get_atom(host_argument(session, asub, 1), &blob))
        return false;
    if (blob == bottom_atom) {
        *value = SETSHARE_BOTTOM;
        return true;
    }
    *variables = host_argument(session, asub, 0);
    return value_of(session, blob, value);
}

host_term host_asub(glue_session *session, host_term variables, setshare_value value)
{
    term_t asub = swi_new_term(session), content = swi_new_term(session);
    if (value == SETSHARE_BOTTOM) {
        variables = host_list(session, NULL, 0);
        swi_require(session, PL_put_atom(content, bottom_atom));
    } else {
        put_value(session, content, value);
    }
    swi_require(session, PL_cons_functor(asub, asub_functor, variables, content));
    return asub;
}

static uint64_t bytes_used(glue_session *session)
{
    uint64_t used = 0;
    setshare_statistic(session->kernel, SETSHARE_STATISTIC_MEMORY, &used);
    return used;
}

/* Garbage must not use up the room that the `memory` option gives an operation. */
static bool is_overgrown(swi_session *session)
{
    uint64_t used = bytes_used(&session->glue), cap = 0;
    setshare_get_option(session->glue.kernel, SETSHARE_OPTION_MEMORY, &cap);
    return used > CACHE_BYTES + 2 * session->working_bytes || used > cap / 2;
}

static foreign_t run(term_t request, term_t output)
{
    swi_session *session = swi_acquire(SWI_ASUBS);
    if (!session)
        return FALSE;
    glue_session *glue = &session->glue;
    glue->renew_context = swi_renew_context;
    bool emptied = is_overgrown(session);
    if (emptied) {
        setshare_collect(glue->kernel, NULL, 0);
        host_collected(glue);
    }
    host_term reply = 0;
    glue_outcome outcome = glue->interrupted ? GLUE_ESCAPED : glue_run(glue, request, &reply);
    if (emptied)
        session->working_bytes = bytes_used(glue);
    return swi_release(session, outcome, reply, output);
}

SWI_ENTRY_POINT install_setshare(void)
{
    swi_begin_life();
    asub_functor = PL_new_functor(PL_new_atom("$setshare"), 2);
    bottom_atom = PL_new_atom("bottom");
    PL_register_blob_type(&blob_type);
    PL_register_foreign_in_module("setshare", "setshare_run", 2, (pl_function_t)run, 0);
}
