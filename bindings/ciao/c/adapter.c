/* Ciao's side of host.h. A host_term is a dereferenced word of Ciao's heap: the heap never moves
 * during a request, because a request that finds it full gives up and is run again. */
#include <pthread.h>
#include <string.h>

#include <ciao/eng.h>
#include <ciao/eng_gc.h>
#include <ciao/eng_registry.h>

#include "steps.h"

_Static_assert(sizeof(tagged_t) == 8, "handles need the small integers of a 64-bit Ciao");

enum { REQUEST_ARITY = 3, FIRST_HEAP_GROWTH = 1 << 16 };

static host_term dereferenced(tagged_t term)
{
    DEREF(term, term);
    return term;
}

static tagged_t *heap_cells(glue_session *session, size_t count)
{
    worker_t *w = session->host;
    if (HeapCharAvailable(w->heap_top) < (ptrdiff_t)(count * sizeof(tagged_t) + CONTPAD))
        glue_escape(session);
    tagged_t *cells = w->heap_top;
    w->heap_top += count;
    return cells;
}

static setshare_cell functor_cell(tagged_t functor, uint32_t arity)
{
    return (setshare_cell){SETSHARE_CELL_FUNCTOR, arity, SetArity(functor, 0)};
}

setshare_cell host_inspect(glue_session *session, host_term term)
{
    (void)session;
    if (IsVar(term))
        return (setshare_cell){SETSHARE_CELL_VARIABLE, 0, 0};
    if (TaggedIsSmall(term))
        return (setshare_cell){SETSHARE_CELL_INTEGER, 0, (uint64_t)GetSmall(term)};
    if (TaggedIsATM(term))
        return functor_cell(term, 0);
    if (TaggedIsLST(term))
        return functor_cell(atom_list, 2);
    if (TaggedIsStructure(term))
        return functor_cell(TaggedToHeadfunctor(term), Arity(TaggedToHeadfunctor(term)));
    return (setshare_cell){SETSHARE_CELL_OPAQUE, 0, 0};
}

const char *host_name(glue_session *session, uint64_t id)
{
    (void)session;
    return GetString((tagged_t)id);
}

host_term host_argument(glue_session *session, host_term compound, uint32_t index)
{
    (void)session;
    return dereferenced(TaggedIsLST(compound) ? TaggedToCar(compound)[index]
                                              : *TaggedToArg(compound, index + 1));
}

bool host_next(glue_session *session, host_term *list, host_term *head)
{
    if (!TaggedIsLST(*list))
        return false;
    *head = host_argument(session, *list, 0);
    *list = host_argument(session, *list, 1);
    return true;
}

bool host_is_nil(glue_session *session, host_term term)
{
    (void)session;
    return term == atom_nil;
}

int host_compare_variables(glue_session *session, host_term left, host_term right)
{
    (void)session;
    return (left > right) - (left < right);
}

host_term host_integer(glue_session *session, int64_t integer)
{
    if (!IsInSmiValRange(integer))
        glue_exhausted(session, "max_integer", "a number does not fit Ciao's small integers");
    return MakeSmall(integer);
}

host_term host_atom(glue_session *session, uint64_t id)
{
    (void)session;
    return (tagged_t)id;
}

static host_term structure(glue_session *session, tagged_t functor, const host_term *arguments)
{
    tagged_t *cells = heap_cells(session, 1 + Arity(functor));
    cells[0] = functor;
    memcpy(cells + 1, arguments, Arity(functor) * sizeof *cells);
    return Tagp(STR, cells);
}

host_term host_compound(glue_session *session, const char *name, uint32_t arity,
                        const host_term *arguments)
{
    tagged_t atom = GET_ATOM((char *)name);
    return arity == 0 ? atom : structure(session, SetArity(atom, arity), arguments);
}

host_term host_list(glue_session *session, const host_term *items, size_t length)
{
    tagged_t *cells = heap_cells(session, 2 * length), list = atom_nil;
    for (size_t i = length; i-- > 0;) {
        cells[2 * i] = items[i];
        cells[2 * i + 1] = list;
        list = Tagp(LST, cells + 2 * i);
    }
    return list;
}

/* An ASub is '$setshare'(Variables, Value), or '$bottom' as in CiaoPP. Value is a handle, or an
 * atom where it must outlive the process (see setshare_dump.pl). */
static tagged_t asub_functor, bottom_atom;

/* Two letters from a to p spell each byte. Any other text fails the kernel's checks. */
static setshare_value spelled_value(glue_session *session, const char *text)
{
    size_t length = strlen(text) / 2;
    uint8_t *bytes = glue_allocate(session, length / 8 + 1, 8);
    for (size_t i = 0; i < length; i++)
        bytes[i] = (uint8_t)((text[2 * i] - 'a') * 16 + (text[2 * i + 1] - 'a'));
    setshare_value value;
    glue_check(session, setshare_deserialize(session->kernel, bytes, length, &value));
    return value;
}

bool host_open_asub(glue_session *session, host_term asub, host_term *variables,
                    setshare_value *value)
{
    if (asub == bottom_atom) {
        *value = SETSHARE_BOTTOM;
        return true;
    }
    if (!TaggedIsSTR(asub) || TaggedToHeadfunctor(asub) != asub_functor)
        return false;
    *variables = host_argument(session, asub, 0);
    host_term held = host_argument(session, asub, 1);
    if (IsVar(held) || !(TaggedIsSmall(held) || TaggedIsATM(held)))
        return false;
    *value = TaggedIsATM(held) ? spelled_value(session, GetString(held))
                               : (setshare_value)GetSmall(held);
    return true;
}

host_term host_asub(glue_session *session, host_term variables, setshare_value value)
{
    if (value == SETSHARE_BOTTOM)
        return bottom_atom;
    host_term parts[] = {variables, host_integer(session, (int64_t)value)};
    return structure(session, asub_functor, parts);
}

void host_collected(glue_session *session)
{
    (void)session;
}

typedef glue_outcome dispatcher(glue_session *, host_term request, host_term *reply);

/* Ciao's threads share their database, and so their ASubs: they take turns at a session. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static glue_outcome attempt(worker_t *w, glue_session *session, dispatcher *run, host_term *reply)
{
    pthread_mutex_lock(&turn);
    session->host = w;
    glue_outcome outcome = run(session, dereferenced(X(0)), reply);
    pthread_mutex_unlock(&turn);
    return outcome;
}

/* The arguments are Request, Reply and Error, of which one of the last two is bound. */
static bool_t serve(worker_t *w, glue_session *session, dispatcher *run)
{
    for (intmach_t growth = FIRST_HEAP_GROWTH;; growth *= 4) {
        tagged_t *top = w->heap_top;
        host_term reply;
        switch (attempt(w, session, run, &reply)) {
        case GLUE_SUCCEEDED:
            return cunify(w, X(1), reply);
        case GLUE_RAISED:
            return cunify(w, X(2), reply);
        case GLUE_FAILED:
            return FALSE;
        case GLUE_ESCAPED:
            w->heap_top = top;
            explicit_heap_overflow(w, growth, REQUEST_ARITY);
        }
    }
}

/* The plug-in collects between analyses, which must not disturb users of the plain module. */
static glue_session library, plugin;

static bool_t serve_library(worker_t *w)
{
    return serve(w, &library, glue_run);
}

static bool_t serve_plugin(worker_t *w)
{
    return serve(w, &plugin, glue_run);
}

static bool_t serve_step(worker_t *w)
{
    return serve(w, &plugin, steps_run);
}

static const struct {
    char *name;
    cbool0_t function;
} predicates[] = {{"library_c", serve_library}, {"plugin_c", serve_plugin}, {"step_c", serve_step}};

/* Ciao calls these two by the name of the module that links the library. */
#define EXPORTED __attribute__((visibility("default")))

EXPORTED void setshare_foreign_init(char *module)
{
    asub_functor = SetArity(GET_ATOM("$setshare"), 2);
    bottom_atom = GET_ATOM("$bottom");
    for (size_t i = 0; i < GLUE_COUNT(predicates); i++)
        define_c_mod_predicate(module, predicates[i].name, REQUEST_ARITY, predicates[i].function);
}

EXPORTED void setshare_foreign_end(char *module)
{
    for (size_t i = 0; i < GLUE_COUNT(predicates); i++)
        undefine_c_mod_predicate(module, predicates[i].name, REQUEST_ARITY);
    setshare_context_free(library.kernel);
    setshare_context_free(plugin.kernel);
    library.kernel = plugin.kernel = NULL;
}
