/* The C that all Prolog bindings share: it turns terms into kernel calls and back.
 *
 * Functions here do not return on an error: they jump back to glue_call, which
 * hands the adapter an error term. No jump crosses the kernel, and all memory
 * comes from the session's scratch space, so none leaks.
 *
 * No two files use each other: each section below builds on those before it. */
#ifndef SETSHARE_GLUE_H
#define SETSHARE_GLUE_H

#include <setjmp.h>

#include "host.h"

#define GLUE_COUNT(array) (sizeof(array) / sizeof *(array))

enum {
    /* Cells in a term or list, going in or out. It also stops cyclic terms. */
    GLUE_MAX_CELLS = 1 << 22,
    GLUE_SCRATCH_BYTES = 1 << 15
};

/* ---- Sessions ---- */

typedef enum {
    GLUE_SUCCEEDED, /* unify the reply */
    GLUE_FAILED,
    GLUE_RAISED, /* throw the reply */
    GLUE_ESCAPED /* the adapter gave up, and knows why */
} glue_outcome;

/* Errors name the predicate `name`/`arity`, with the session's prefix. */
typedef struct {
    const char *name;
    uint32_t inputs;
    uint32_t arity;
    host_term (*run)(glue_session *session, const host_term *inputs);
} glue_operation;
#define OPERATION(name) static host_term name(glue_session *session, const host_term *in)

/* Serves one request at a time. A zeroed session is ready; `kernel` is made on first use. */
struct glue_session {
    setshare_context *kernel;
    void *host;         /* the adapter's own */
    const char *prefix; /* of predicates' names; NULL is "setshare_" */
    bool interrupted;   /* set by a poll callback that cancels: the request escapes */
    /* If set, large ground subterms are not walked: each is one opaque cell. */
    bool (*is_ground)(host_term term);
    /* If a request sets it, it may change the cell of each subterm that is no variable. */
    void (*rewrite)(glue_session *session, host_term term, setshare_cell *cell);
    /* If set, it makes `kernel` a new context that polls the host. */
    bool (*renew_context)(glue_session *session);
    /* If set, it gets each error before the jump, which rewinds the machine registers in which
     * some hosts keep their heap pointer. */
    void (*keep_error)(host_term error);
    uint64_t largest_integer; /* set by a host whose integers stop short of 2^55 - 1 */
    setshare_context *set_aside; /* the session's own, while a request has borrowed another */
    const glue_operation *operation;
    const host_term *inputs;
    glue_outcome outcome;
    host_term reply;
    jmp_buf exit;
    struct glue_block *blocks;
    size_t scratch_used;
    _Alignas(max_align_t) char scratch[GLUE_SCRATCH_BYTES];
};

/* ---- Ways out (exits.c), and small terms (replies.c) ---- */

_Noreturn void glue_exit(glue_session *session, glue_outcome outcome);
_Noreturn void glue_escape(glue_session *session);
/* Fails the request unless `holds`. */
host_term glue_truth(glue_session *session, bool holds);
host_term glue_atom(glue_session *session, const char *name);
host_term glue_wrap(glue_session *session, const char *name, host_term argument);
host_term glue_boolean(glue_session *session, bool value);
/* The largest number that a reply may hold: one less than a power of two. */
static inline uint64_t glue_largest_integer(const glue_session *session)
{
    return session->largest_integer ? session->largest_integer : (UINT64_C(1) << 55) - 1;
}

/* ---- Errors (errors.c) ---- */

/* error(Formal, context(Name/Arity, Message)) */
_Noreturn void glue_raise(glue_session *session, host_term formal, const char *message);
/* Formal is Kind(Expected, Culprit). */
_Noreturn void glue_reject(glue_session *session, const char *kind, const char *expected,
                           host_term culprit, const char *message);
/* As glue_reject, but an unbound culprit is an instantiation error. */
_Noreturn void glue_expected(glue_session *session, const char *kind, const char *expected,
                             host_term culprit, const char *message);
_Noreturn void glue_exhausted(glue_session *session, const char *resource, const char *message);
/* Raises the error for any status but SETSHARE_OK, with the kernel's message. */
void glue_check(glue_session *session, setshare_status status);
#define KERNEL(function, ...) glue_check(session, function(session->kernel, __VA_ARGS__))

/* ---- Memory that lasts until the request ends (scratch.c) ---- */

void *glue_allocate(glue_session *session, size_t count, size_t size);
void *glue_grow(glue_session *session, void *items, size_t *capacity, size_t size);
void glue_release_scratch(glue_session *session);

#define GLUE_VECTOR(type) struct { type *items; size_t length, capacity; }
#define GLUE_PUSH(session, vector, item)                                                        \
    do {                                                                                        \
        if ((vector)->length == (vector)->capacity)                                             \
            (vector)->items = glue_grow(session, (vector)->items, &(vector)->capacity,          \
                                        sizeof *(vector)->items);                               \
        (vector)->items[(vector)->length] = (item);                                             \
        (vector)->length++;                                                                     \
    } while (0)
/* A vector as the two arguments that the kernel takes for an array. */
#define GLUE_ARRAY(vector) (vector).items, (vector).length

typedef GLUE_VECTOR(host_term) glue_terms;
typedef GLUE_VECTOR(setshare_cell) glue_cells;
typedef GLUE_VECTOR(setshare_var) glue_positions;

/* ---- Terms and frames (terms.c) ---- */

/* Distinct variables, each with a position. A zeroed frame is empty. */
typedef struct {
    glue_terms variables;
    glue_positions ordered; /* the positions, in their variables' standard order */
    host_term list;         /* the first `listed` variables, as the host gave them */
    size_t listed;
} glue_frame;

/* What becomes of a variable that a frame lacks. */
typedef enum { GLUE_KNOWN, GLUE_ADD } glue_lookup;

/* The name of an atom or compound of this arity, else "". */
const char *glue_name(glue_session *session, host_term term, uint32_t arity);
setshare_cell glue_require_callable(glue_session *session, host_term goal);
uint64_t glue_read_natural(glue_session *session, host_term term, uint64_t maximum);
glue_terms glue_read_list(glue_session *session, host_term list);

static inline uint32_t glue_width(const glue_frame *frame)
{
    return (uint32_t)frame->variables.length;
}
glue_frame glue_read_frame(glue_session *session, host_term list);
host_term glue_frame_list(glue_session *session, const glue_frame *frame);
setshare_var glue_position(glue_session *session, glue_frame *frame, host_term variable,
                           glue_lookup lookup);
/* The position in `frame` of each variable of `part`. */
glue_positions glue_locate(glue_session *session, glue_frame *frame, const glue_frame *part,
                           glue_lookup lookup);
/* The position of each member of a list of distinct variables; `frame` gains those it lacks. */
glue_positions glue_read_positions(glue_session *session, glue_frame *frame, host_term list);
void glue_append_term(glue_session *session, glue_cells *cells, glue_frame *frame,
                      host_term term, glue_lookup lookup);
glue_cells glue_read_term(glue_session *session, glue_frame *frame, host_term term,
                          glue_lookup lookup);
/* A term's variables, in order of first occurrence. */
glue_frame glue_term_variables(glue_session *session, host_term term);

/* ---- Sets (sets.c). With a NULL frame, variables are numbers from 1. ---- */

setshare_var glue_read_number(glue_session *session, host_term member, uint32_t width);
setshare_value glue_read_props(glue_session *session, uint32_t domain, glue_frame *frame,
                               uint32_t width, host_term props);
host_term glue_set(glue_session *session, const glue_frame *frame, const setshare_var *items,
                   size_t length);
/* In the kernel's order. */
host_term glue_some_sets(glue_session *session, const glue_frame *frame, setshare_value value,
                         uint32_t part, uint64_t skip, uint64_t limit);
typedef struct {
    const setshare_var *items;
    size_t length;
} glue_span;
typedef GLUE_VECTOR(glue_span) glue_spans;
/* Sorted by position. The spans last until the kernel's next call. */
glue_spans glue_sorted_sets(glue_session *session, setshare_value value, uint32_t part);
host_term glue_all_sets(glue_session *session, const glue_frame *frame, setshare_value value,
                        uint32_t part);
typedef setshare_status glue_query(setshare_context *, setshare_value, const setshare_var **,
                                   size_t *);
/* The answer of setshare_ground_vars, setshare_free_vars or setshare_linear_vars. */
host_term glue_query_set(glue_session *session, const glue_frame *frame, setshare_value value,
                         glue_query *query);
/* Undoes glue_read_props. */
host_term glue_props(glue_session *session, const glue_frame *frame, setshare_value value);

/* ---- The Prolog names of the kernel's constants (names.c, effects.c) ---- */

uint32_t glue_read_domain(glue_session *session, host_term name);
host_term glue_domain_name(glue_session *session, uint32_t domain);
uint32_t glue_read_mode(glue_session *session, host_term name);
uint32_t glue_read_part(glue_session *session, host_term name);
host_term glue_statistic(glue_session *session, host_term name);
/* `option` is Name(Setting). */
void glue_set_option(glue_session *session, host_term option);
host_term glue_options(glue_session *session);
void glue_copy_options(glue_session *session, setshare_context *from);
/* `how` is threshold(Percent), groups(N) or components. */
setshare_value glue_widen(glue_session *session, host_term how, setshare_value value);

typedef struct {
    glue_cells goal;
    const setshare_effect *items;
    size_t length;
} glue_effects;

/* A list such as [ground(X), unify(Y, f(Z))]. */
glue_effects glue_read_effects(glue_session *session, glue_frame *frame, host_term list,
                               glue_lookup lookup);
/* Sets `items` and `length`; false if the kernel's table lacks the goal's predicate. */
bool glue_find_builtin(glue_session *session, host_term goal, glue_effects *effects);
/* The kernel's table, as a list of builtin(Name, Arity, Effects); only `wanted`, if an atom. */
host_term glue_builtins(glue_session *session, host_term wanted);

/* ---- Abstract substitutions (asub.c) ---- */

typedef struct {
    glue_frame frame; /* empty for bottom */
    setshare_value value;
} glue_asub;

glue_asub glue_read_asub(glue_session *session, host_term term);
host_term glue_make_asub(glue_session *session, const glue_frame *frame, setshare_value value);
/* The value over `frame`, some of the ASub's variables in any order. */
setshare_value glue_project(glue_session *session, glue_asub *asub, const glue_frame *frame);
/* As glue_project, but `frame` must hold all of the ASub's variables. */
setshare_value glue_align(glue_session *session, glue_asub *asub, const glue_frame *frame);
/* Puts the variables in standard order. */
void glue_sort(glue_session *session, glue_asub *asub);

/* ---- Requests (session.c, operations/) ---- */

/* Until the request ends, `kernel` is a new context. */
void glue_borrow_context(glue_session *session);
/* Runs a request of asub.pl. */
glue_outcome glue_run(glue_session *session, host_term request, host_term *reply);
/* Runs one operation. An adapter may define its own. */
glue_outcome glue_call(glue_session *session, const glue_operation *operation,
                       const host_term *inputs, host_term *reply);

#endif
