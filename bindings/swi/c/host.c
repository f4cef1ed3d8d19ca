/* SWI-Prolog's terms, for the shared glue. A host_term is a term reference. */
#include <string.h>

#include "swi.h"

void swi_require(glue_session *session, int done)
{
    if (!done)
        glue_escape(session);
}

term_t swi_new_term(glue_session *session)
{
    term_t term = PL_new_term_ref();
    swi_require(session, term != 0);
    return term;
}

setshare_cell host_inspect(glue_session *session, host_term term)
{
    (void)session;
    const setshare_cell opaque = {SETSHARE_CELL_OPAQUE, 0, 0};
    int64_t integer;
    atom_t name;
    size_t arity;
    switch (PL_term_type(term)) {
    case PL_VARIABLE:
        return (setshare_cell){SETSHARE_CELL_VARIABLE, 0, 0};
    case PL_INTEGER:
        return PL_get_int64(term, &integer)
                   ? (setshare_cell){SETSHARE_CELL_INTEGER, 0, (uint64_t)integer}
                   : opaque;
    default:
        /* f() looks like the atom f: that can only hide a clash, which is sound. */
        if (PL_get_compound_name_arity(term, &name, &arity))
            return (setshare_cell){SETSHARE_CELL_FUNCTOR, (uint32_t)arity, name};
        return PL_get_atom(term, &name) ? (setshare_cell){SETSHARE_CELL_FUNCTOR, 0, name} : opaque;
    }
}

const char *host_name(glue_session *session, uint64_t id)
{
    (void)session;
    size_t length;
    PL_blob_t *type;
    const char *text = PL_blob_data((atom_t)id, &length, &type);
    bool narrow = (type->flags & (PL_BLOB_TEXT | PL_BLOB_WCHAR)) == PL_BLOB_TEXT;
    return narrow && !memchr(text, 0, length) ? text : NULL;
}

host_term host_argument(glue_session *session, host_term compound, uint32_t index)
{
    term_t argument = swi_new_term(session);
    swi_require(session, PL_get_arg((size_t)index + 1, compound, argument));
    return argument;
}

bool host_next(glue_session *session, host_term *list, host_term *head)
{
    term_t parts = PL_new_term_refs(2);
    swi_require(session, parts != 0);
    if (!PL_get_list(*list, parts, parts + 1))
        return false;
    *head = parts;
    *list = parts + 1;
    return true;
}

bool host_is_nil(glue_session *session, host_term term)
{
    (void)session;
    return PL_get_nil(term);
}

int host_compare_variables(glue_session *session, host_term left, host_term right)
{
    (void)session;
    return PL_compare(left, right);
}

host_term host_integer(glue_session *session, int64_t integer)
{
    term_t term = swi_new_term(session);
    swi_require(session, PL_put_int64(term, integer));
    return term;
}

host_term host_atom(glue_session *session, uint64_t id)
{
    term_t term = swi_new_term(session);
    swi_require(session, PL_put_atom(term, (atom_t)id));
    return term;
}

host_term host_compound(glue_session *session, const char *name, uint32_t arity,
                        const host_term *arguments)
{
    term_t term = PL_new_term_refs((int)arity + 1);
    atom_t atom;
    swi_require(session, term && PL_put_chars(term, PL_ATOM | REP_UTF8, strlen(name), name) &&
                             PL_get_atom(term, &atom));
    if (arity == 0)
        return term;
    for (uint32_t i = 0; i < arity; i++)
        swi_require(session, PL_put_term(term + 1 + i, arguments[i]));
    swi_require(session, PL_cons_functor_v(term, PL_new_functor(atom, arity), term + 1));
    return term;
}

host_term host_list(glue_session *session, const host_term *items, size_t length)
{
    term_t list = swi_new_term(session);
    swi_require(session, PL_put_nil(list));
    while (length > 0)
        swi_require(session, PL_cons_list(list, items[--length], list));
    return list;
}
