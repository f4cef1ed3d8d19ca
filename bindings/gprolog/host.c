/* GNU Prolog's terms, for the shared glue. An ASub is '$setshare'(Variables, High, Low):
 * a handle has 55 bits, and on a 32-bit machine an integer has 28 and a sign. */
#define __GPROLOG_FOREIGN_STRICT__
#include <gprolog.h>

#include "../common/glue.h"

static const char asub_name[] = "$setshare";
enum { HALF_BITS = 28, HALF_MASK = (1 << HALF_BITS) - 1 };

/* GNU Prolog has one thread, and exits when its heap overflows: replies must be known to fit. */
static size_t free_words;

static void reserve(glue_session *session, size_t words)
{
    if (words > free_words)
        glue_escape(session);
    free_words -= words;
}

setshare_cell host_inspect(glue_session *session, host_term term)
{
    (void)session;
    int name, arity;
    switch (Pl_Type_Of_Term((PlTerm)term)) {
    case PL_REF:
    case PL_FDV:
        return (setshare_cell){SETSHARE_CELL_VARIABLE, 0, 0};
    case PL_INT:
        return (setshare_cell){SETSHARE_CELL_INTEGER, 0, (uint64_t)Pl_Rd_Integer((PlTerm)term)};
    case PL_FLT:
        return (setshare_cell){SETSHARE_CELL_OPAQUE, 0, 0};
    default:
        Pl_Rd_Callable((PlTerm)term, &name, &arity);
        return (setshare_cell){SETSHARE_CELL_FUNCTOR, (uint32_t)arity, (uint64_t)name};
    }
}

const char *host_name(glue_session *session, uint64_t id)
{
    (void)session;
    return Pl_Atom_Name((int)id);
}

host_term host_argument(glue_session *session, host_term compound, uint32_t index)
{
    (void)session;
    int name, arity;
    return (host_term)Pl_Rd_Compound((PlTerm)compound, &name, &arity)[index];
}

bool host_next(glue_session *session, host_term *list, host_term *head)
{
    if (Pl_Type_Of_Term((PlTerm)*list) != PL_LST)
        return false;
    *head = host_argument(session, *list, 0);
    *list = host_argument(session, *list, 1);
    return true;
}

bool host_is_nil(glue_session *session, host_term term)
{
    (void)session;
    return Pl_Builtin_Atom((PlTerm)term) && Pl_Rd_Atom((PlTerm)term) == Pl_Atom_Nil();
}

int host_compare_variables(glue_session *session, host_term left, host_term right)
{
    (void)session;
    PlLong order = Pl_Term_Compare((PlTerm)left, (PlTerm)right);
    return (order > 0) - (order < 0);
}

host_term host_integer(glue_session *session, int64_t integer)
{
    (void)session;
    return (host_term)Pl_Mk_Integer((PlLong)integer);
}

host_term host_atom(glue_session *session, uint64_t id)
{
    (void)session;
    return (host_term)Pl_Mk_Atom((int)id);
}

host_term host_compound(glue_session *session, const char *name, uint32_t arity,
                        const host_term *arguments)
{
    reserve(session, (size_t)arity + 1);
    return (host_term)Pl_Mk_Callable(Pl_Create_Allocate_Atom(name), (int)arity,
                                     (const PlTerm *)arguments);
}

host_term host_list(glue_session *session, const host_term *items, size_t length)
{
    if (length == 0)
        return (host_term)Pl_Mk_Atom(Pl_Atom_Nil());
    reserve(session, 2 * length);
    return (host_term)Pl_Mk_Proper_List((int)length, (const PlTerm *)items);
}

bool host_open_asub(glue_session *session, host_term asub, host_term *variables,
                    setshare_value *value)
{
    setshare_cell cell = host_inspect(session, asub);
    if (cell.arity != 3 || (int)cell.id != Pl_Create_Atom(asub_name))
        return false;
    setshare_cell high = host_inspect(session, host_argument(session, asub, 1));
    setshare_cell low = host_inspect(session, host_argument(session, asub, 2));
    *variables = host_argument(session, asub, 0);
    *value = high.id << HALF_BITS | low.id;
    return high.kind == SETSHARE_CELL_INTEGER && low.kind == SETSHARE_CELL_INTEGER;
}

host_term host_asub(glue_session *session, host_term variables, setshare_value value)
{
    host_term parts[] = {value == SETSHARE_BOTTOM ? host_list(session, NULL, 0) : variables,
                         host_integer(session, (int64_t)(value >> HALF_BITS)),
                         host_integer(session, (int64_t)(value & HALF_MASK))};
    return host_compound(session, asub_name, GLUE_COUNT(parts), parts);
}

void host_collected(glue_session *session)
{
    (void)session;
}

static void keep_error(host_term error)
{
    PlTerm argument = (PlTerm)error;
    Pl_Query_Begin(PL_TRUE);
    Pl_Query_Call(Pl_Create_Atom("setshare_keep_error"), 1, &argument);
    Pl_Query_End(PL_RECOVER);
}

/* It unifies its outputs itself: GNU Prolog would look for them in its argument registers, which
 * the query in keep_error overwrites. */
PlBool setshare_gprolog_call(PlTerm request, PlLong free_bytes, PlTerm outcome, PlTerm reply)
{
    static const char *const outcomes[] = {[GLUE_SUCCEEDED] = "succeeded",
                                           [GLUE_FAILED] = "failed",
                                           [GLUE_RAISED] = "raised",
                                           [GLUE_ESCAPED] = "heap_full"};
    static glue_session session;
    session.keep_error = keep_error;
    session.largest_integer = PL_MAX_INTEGER < INT32_MAX ? PL_MAX_INTEGER : 0;
    enum { SPARE_WORDS = 1024 };
    size_t words = (size_t)free_bytes / sizeof(PlTerm);
    free_words = words > SPARE_WORDS ? words - SPARE_WORDS : 0;

    host_term answer;
    glue_outcome result = glue_run(&session, (host_term)request, &answer);
    return Pl_Un_Atom(Pl_Create_Atom(outcomes[result]), outcome) &&
           (result != GLUE_SUCCEEDED || Pl_Unif((PlTerm)answer, reply));
}
