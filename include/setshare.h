/* setshare: set-sharing analysis for Prolog systems. MIT OR Apache-2.0.
 *
 * A value describes the variables 0..width-1 of a frame: the groups of them that may share
 * a run-time variable, and those that are certainly unbound. A variable in no group is ground.
 * A clique stands for all its non-empty subsets. Every operation is sound for rational trees.
 *
 * These rules hold for every function:
 *  - It returns a status, and writes its outputs only on success. setshare_message gives the
 *    cause of a failure, after which the context and all its values are still usable.
 *  - An input array is a pointer and a length. It may be NULL if it is empty.
 *  - Operands have one domain. Where one is SETSHARE_BOTTOM the result is too, except in
 *    setshare_lub and the questions, and terms are then not checked against a frame.
 *  - Nothing prints, exits, handles signals or keeps global state.
 *
 * The kernel is in libsetshare, not in this header. Link with it (pkg-config setshare), or
 * define SETSHARE_DYNAMIC to load it at run time: see setshare_load, in the last section.
 */

#ifndef SETSHARE_H
#define SETSHARE_H

/* Generated from src/ffi by cbindgen and tests/header. Do not edit. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef SETSHARE_DYNAMIC
#define SETSHARE_API static inline
#else
#define SETSHARE_API
#endif

// =================================================================================================
// Special numbers
// =================================================================================================

// The version of this interface. It only grows.
#define SETSHARE_ABI_VERSION 2

// The value for failure. It fits every context, domain and frame.
#define SETSHARE_BOTTOM 1

// Ends each set in a list of sets.
#define SETSHARE_END 4294967295

// =================================================================================================
// Statuses
// =================================================================================================

// Success.
#define SETSHARE_OK 0

// A pointer that is needed is NULL.
#define SETSHARE_ERROR_NULL 1

// A number is out of range, or names nothing.
#define SETSHARE_ERROR_ARGUMENT 2

// A handle is stale, of the wrong kind, or from another context.
#define SETSHARE_ERROR_HANDLE 3

// A variable lies outside its frame, or is listed twice.
#define SETSHARE_ERROR_VARIABLE 4

// The cells do not spell exactly one term.
#define SETSHARE_ERROR_TERM 5

// Operands differ in domain or width.
#define SETSHARE_ERROR_MISMATCH 6

// The operation ran past its budget, under `SETSHARE_ON_BUDGET_FAIL`.
#define SETSHARE_ERROR_BUDGET 7

// The context is past its memory cap, or the system has no more.
#define SETSHARE_ERROR_MEMORY 8

// The host cancelled the operation.
#define SETSHARE_ERROR_CANCELLED 9

// The bytes are no serialised value.
#define SETSHARE_ERROR_CORRUPT 10

// The input is past a fixed limit: 2^20 variables in a frame, or 2^24 items in an array.
#define SETSHARE_ERROR_LIMIT 11

// The context is in use, by another thread or by the call that is polling.
#define SETSHARE_ERROR_BUSY 12

// A fault in the library. Please report it.
#define SETSHARE_ERROR_INTERNAL 13

// There is no such built-in.
#define SETSHARE_ERROR_NOT_FOUND 14

// The library could not be loaded at run time, or is too old.
#define SETSHARE_ERROR_LIBRARY 15

// A clause or goal of a program is malformed.
#define SETSHARE_ERROR_CLAUSE 16

// =================================================================================================
// Domains
// =================================================================================================

// Sharing, exact.
#define SETSHARE_DOMAIN_SHARE 0

// Sharing+Freeness, exact. The usual choice.
#define SETSHARE_DOMAIN_SHFR 1

// Clique-Sharing.
#define SETSHARE_DOMAIN_SHARE_CLIQUE 2

// Clique-Sharing+Freeness.
#define SETSHARE_DOMAIN_SHFR_CLIQUE 3

// Sharing+Freeness+Linearity, exact. The most precise.
#define SETSHARE_DOMAIN_SHFRLIN 4

// =================================================================================================
// Kinds of cell
// =================================================================================================

// A variable; `id` is its position.
#define SETSHARE_CELL_VARIABLE 0

// An atom or a compound term. Different ids or arities never unify.
#define SETSHARE_CELL_FUNCTOR 1

// An integer; `id` holds its bits.
#define SETSHARE_CELL_INTEGER 2

// A ground term that may equal any other: a float, a string, or a whole ground subterm.
#define SETSHARE_CELL_OPAQUE 3

// =================================================================================================
// Kinds of effect
// =================================================================================================

// Does not succeed.
#define SETSHARE_EFFECT_FAIL 0

// `A = B`.
#define SETSHARE_EFFECT_UNIFY 1

// `A == B`. Binds nothing.
#define SETSHARE_EFFECT_IDENTICAL 2

// Binds the variables of A to ground terms.
#define SETSHARE_EFFECT_GROUND 3

// Succeeds only if A is ground.
#define SETSHARE_EFFECT_IS_GROUND 4

// Succeeds only if A is unbound.
#define SETSHARE_EFFECT_IS_VAR 5

// Succeeds only if A is not unbound.
#define SETSHARE_EFFECT_IS_NONVAR 6

// Binds and aliases the variables of A in any way.
#define SETSHARE_EFFECT_ANY 7

// Binds the variables of A to terms of new variables, and aliases none. A new
// variable may occur more than once in its term.
#define SETSHARE_EFFECT_INSTANTIATE 8

// Unifies A with an unknown term of new variables, which may repeat.
#define SETSHARE_EFFECT_FRESH 9

// Unifies B with a copy of A.
#define SETSHARE_EFFECT_COPY 10

// Unifies B with a term that has some of the variables of A, each any number of times.
#define SETSHARE_EFFECT_SUBTERM 11

// Unifies B with a term that has exactly the variables of A, each any number of times.
#define SETSHARE_EFFECT_SAME_VARS 12

// Unifies either operand with a rearrangement of the other, as `=..` does:
// each occurrence of a variable is kept once.
#define SETSHARE_EFFECT_UNIV 13

// If A is written as a compound term, such as `[H|T]`, makes its first argument ground.
#define SETSHARE_EFFECT_GROUND_HEAD 14

// Like `INSTANTIATE`, but each new variable occurs just once, as in `functor/3`
// and `length/2`. This effect and the next four keep linearity.
#define SETSHARE_EFFECT_INSTANTIATE_LINEAR 15

// Like `SUBTERM`, but no variable occurs more often than in A, as in `arg/3`.
#define SETSHARE_EFFECT_PART 16

// Like `SAME_VARS`, but no variable occurs more often than in A, as in `sort/2`.
#define SETSHARE_EFFECT_PERMUTATION 17

// Like `SAME_VARS`, but each variable occurs just once, as in `term_variables/2`.
#define SETSHARE_EFFECT_VARIABLES 18

// Unifies B with a list of copies of A, each with variables of its own, as in `findall/3`.
#define SETSHARE_EFFECT_COPIES 19

// =================================================================================================
// Parts of a value
// =================================================================================================

// The cliques, as held.
#define SETSHARE_PART_CLIQUES 0

// The groups, as held.
#define SETSHARE_PART_GROUPS 1

// Every group that the value stands for.
#define SETSHARE_PART_MEANING 2

// =================================================================================================
// Options and their settings
// =================================================================================================

// One of `SETSHARE_CALL2ENTRY_*`. It matters only in the domains without freeness.
#define SETSHARE_OPTION_CALL2ENTRY 0

// One of `SETSHARE_NORMALIZE_*`: where the clique domains normalise.
#define SETSHARE_OPTION_NORMALIZE 1

// One of `SETSHARE_WIDENING_*`: what the clique domains apply after executing something.
#define SETSHARE_OPTION_WIDENING 2

// The percentage for `SETSHARE_WIDENING_THRESHOLD`, from 1 to 100. The default is 50.
#define SETSHARE_OPTION_THRESHOLD 3

// The number of sets for `SETSHARE_WIDENING_GROUPS`. The default is 256.
#define SETSHARE_OPTION_MAX_GROUPS 4

// The steps that one operation may take. They are counted, so runs repeat. The default is 2^22.
#define SETSHARE_OPTION_BUDGET 5

// One of `SETSHARE_ON_BUDGET_*`: what happens past the budget or the memory cap.
#define SETSHARE_OPTION_ON_BUDGET 6

// The bytes that the context may hold. The default is 2^30.
#define SETSHARE_OPTION_MEMORY 7

// Unification ignores that new variables are free, as in the paper's tables.
#define SETSHARE_CALL2ENTRY_PLAIN 0

// Unification uses that new variables are free. The default.
#define SETSHARE_CALL2ENTRY_FREENESS 1

// Inside extend, in bounds, and in call patterns. The default.
#define SETSHARE_NORMALIZE_NEEDED 0

// Also after call2entry.
#define SETSHARE_NORMALIZE_CALL2ENTRY 1

// After every operation that executes something or changes the frame.
#define SETSHARE_NORMALIZE_ALWAYS 2

// No widening. The default.
#define SETSHARE_WIDENING_NONE 0

// A group becomes a clique if a given percentage of its subsets is present.
#define SETSHARE_WIDENING_THRESHOLD 1

// Past a given number of sets, the maximal ones become cliques, or else the components do.
#define SETSHARE_WIDENING_GROUPS 2

// One clique for each connected component of variables that may share.
#define SETSHARE_WIDENING_COMPONENTS 3

// Return a sound, coarser value, and count it as widened. The default. Constructors
// and questions have no coarser answer: one that expands cliques or counts exactly
// returns `SETSHARE_ERROR_BUDGET`, but has at least the default budget.
#define SETSHARE_ON_BUDGET_WIDEN 0

// Return `SETSHARE_ERROR_BUDGET` or `SETSHARE_ERROR_MEMORY`.
#define SETSHARE_ON_BUDGET_FAIL 1

// =================================================================================================
// Statistics
// =================================================================================================

// The operations that gave up precision, for a limit or by a widening.
#define SETSHARE_STATISTIC_WIDENED 0

// The steps of work so far.
#define SETSHARE_STATISTIC_STEPS 1

// The bytes held, as the memory cap counts them.
#define SETSHARE_STATISTIC_MEMORY 2

// The live values and steps.
#define SETSHARE_STATISTIC_HANDLES 3

// The nodes of decision diagrams.
#define SETSHARE_STATISTIC_NODES 4

// The families held as bitmaps.
#define SETSHARE_STATISTIC_BITMAPS 5

// =================================================================================================
// What a host and the engine say to each other
// =================================================================================================

// The exact call patterns of one predicate. The default is 1000.
#define SETSHARE_SETTING_MAX_VARIANTS 0

// The times that the success of a recursive variant may grow. The default is 200.
#define SETSHARE_SETTING_MAX_UPDATES 1

// The steps of a whole analysis. The default grows with the program.
#define SETSHARE_SETTING_MAX_STEPS 2

// Not 0 if the program is all that will be loaded. Then a goal that is not written out raises
// an error where it names a predicate that nothing defines. The default is 0.
#define SETSHARE_SETTING_CLOSED 3

// The predicate also has the clauses that the program asserts.
#define SETSHARE_PROPERTY_DYNAMIC 0

// It may have clauses that the engine is not shown.
#define SETSHARE_PROPERTY_OPEN 1

// It is analysed, but has no results, and an unknown goal does not call it.
#define SETSHARE_PROPERTY_LIBRARY 2

// The host gives a model for each goal, on a `SETSHARE_REQUEST_MODEL`.
#define SETSHARE_PROPERTY_EXPANDED 3

// A meta-predicate's argument is a plain term.
#define SETSHARE_ARGUMENT_DATA 256

// It needs a module, and is not called.
#define SETSHARE_ARGUMENT_QUALIFIED 257

// It is the body of a grammar rule.
#define SETSHARE_ARGUMENT_GRAMMAR 258

// An entry's argument is ground.
#define SETSHARE_MODE_GROUND 0

// It is a variable that occurs nowhere else.
#define SETSHARE_MODE_FREE 1

// It is any term, which may share with the other arguments of this mode.
#define SETSHARE_MODE_ANY 2

// The engine has all that it needs.
#define SETSHARE_REQUEST_NONE 0

// It wants the clauses and declarations of a predicate that is called.
#define SETSHARE_REQUEST_DEFINITION 1

// It wants a model of one goal of a predicate that is expanded.
#define SETSHARE_REQUEST_MODEL 2

// A goal that may be any. It is taken to call all predicates that have results.
#define SETSHARE_NOTE_UNKNOWN_GOAL 0

// A call to a predicate that nothing defines. It may do anything to its arguments.
#define SETSHARE_NOTE_UNDEFINED 1

// A `'$setshare_note'/1` in a model.
#define SETSHARE_NOTE_HOST 2

// The state at a program point has all variables of the clause.
#define SETSHARE_DETAIL_ALL 0

// It has those that have been met and will be needed. That costs much less.
#define SETSHARE_DETAIL_LIVE 1

// =================================================================================================
// Types
// =================================================================================================

// Owns values, steps and caches. Contexts are independent of each other.
//
// One thread may use a context at a time, and any thread may be the next. A
// second call that overlaps gets `SETSHARE_ERROR_BUSY`. Arrays and texts that
// a call returns belong to the context, and last until its next call has returned:
// they may be that call's input.
typedef struct setshare_context setshare_context;

// `SETSHARE_OK`, or one of `SETSHARE_ERROR_*`. Later releases may add errors.
typedef uint32_t setshare_status;

// Asks the host whether to cancel. It must return normally.
typedef bool (*setshare_poll)(void *data);

// A variable: its position in a frame, from 0.
typedef uint32_t setshare_var;

// An abstract substitution: an immutable value over a frame of variables.
//
// The handle is an integer from 1 to 2^55 - 1. It belongs to the context that
// made it, and lasts until `setshare_collect` omits it or the context is freed.
// Values that are held alike have one handle, so `==` compares meanings in the
// exact domains, summaries apart, and between normalised values in the clique domains.
typedef uint64_t setshare_value;

// One symbol of a term. A term is an array of cells in prefix order: `f(X, a)`
// is a functor of arity 2, a variable, and a functor of arity 0. The library
// reads the array during the call and keeps no pointer to it.
typedef struct setshare_cell {
  // One of `SETSHARE_CELL_*`.
  uint32_t kind;
  // A functor's number of arguments, else 0.
  uint32_t arity;
  // A variable's position, the host's key for a functor's name, or an integer's bits.
  uint64_t id;
} setshare_cell;

// One thing that a goal does when it succeeds. Its operands are argument
// numbers of the goal, from 1; 0 is the whole goal, and stands for an unused operand.
typedef struct setshare_effect {
  // One of `SETSHARE_EFFECT_*`.
  uint32_t kind;
  // The operand A.
  uint32_t first;
  // The operand B.
  uint32_t second;
} setshare_effect;

// A prepared step of a clause, which fits every domain. Its handle lasts as a value's does.
typedef uint64_t setshare_step;

// A predicate, by the host's ids for its module and its name.
typedef struct setshare_predicate {
  // The module in which it is defined or called.
  uint64_t module;
  // Its name.
  uint64_t name;
  // The number of its arguments.
  uint32_t arity;
} setshare_predicate;

// What the engine would like to know.
typedef struct setshare_request {
  // One of `SETSHARE_REQUEST_*`.
  uint32_t kind;
  // The predicate, as it is called.
  struct setshare_predicate predicate;
  // For a model: the goal, with its variables numbered as they first occur.
  const struct setshare_cell *goal;
  // The number of its cells.
  size_t goal_length;
} setshare_request;

// A goal in the host's source, or none.
typedef struct setshare_place {
  // The tag of its clause.
  uint64_t tag;
  // The number of cells before it in the clause.
  uint32_t offset;
  // False if there is no such goal.
  bool exists;
} setshare_place;

// A way in which a predicate is called. Every call of a run that fits `call` and succeeds
// fits `success`.
typedef struct setshare_variant {
  // The predicate.
  struct setshare_predicate predicate;
  // The call pattern, over the argument positions.
  setshare_value call;
  // The success pattern, or `SETSHARE_BOTTOM`.
  setshare_value success;
  // The goal that makes the call on a shortest way from an entry, unless it is the entry.
  struct setshare_place site;
  // The unknown goal that leads here, if no entry does so by goals that are known. If no
  // clause writes that goal out, its tag is `UINT64_MAX`.
  struct setshare_place via;
  // The index of the variant in which the goal at `site` runs, or else `SETSHARE_END`.
  uint32_t caller;
} setshare_variant;

// Something that an entry reaches, and that the results do not account for.
typedef struct setshare_note {
  // One of `SETSHARE_NOTE_*`.
  uint32_t kind;
  // The predicate that is undefined.
  struct setshare_predicate predicate;
  // The nearest goal outside the libraries, unless that is an entry.
  struct setshare_place place;
  // The term of a host's note.
  const struct setshare_cell *term;
  // The number of its cells.
  size_t term_length;
} setshare_note;

// The state at a goal, in one variant.
typedef struct setshare_point {
  // The index of the variant.
  uint32_t variant;
  // The number of cells before the goal in its clause, or 0 for the head.
  uint32_t offset;
  // If true, the goal is about to call `callee`, and the state is over the call's arguments.
  // If false, it has succeeded, and the state is over `vars`.
  bool is_call;
  // The predicate, as the clause names it.
  struct setshare_predicate callee;
  // The state.
  setshare_value value;
  // Variables of the clause, numbered as they first occur in it.
  const setshare_var *vars;
  // How many there are.
  size_t vars_length;
} setshare_point;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// =================================================================================================
// Versions and statuses
// =================================================================================================

// The library's release, such as "0.1.0".
SETSHARE_API const char *setshare_version(void);

// The library's `SETSHARE_ABI_VERSION`. It serves any header whose version is no greater.
SETSHARE_API uint32_t setshare_abi_version(void);

// A few words for a status. They last for ever.
SETSHARE_API const char *setshare_status_text(setshare_status status);

// =================================================================================================
// Contexts
// =================================================================================================

// Makes a context with the default options. Release it with `setshare_context_free`.
SETSHARE_API setshare_status setshare_context_new(struct setshare_context **context);

// Frees a context with all that it owns. It ignores NULL, and a context that is in use.
SETSHARE_API void setshare_context_free(struct setshare_context *context);

// The cause of the context's last failure, or "" if there was none. It is never
// NULL, and lasts until the next failure.
SETSHARE_API const char *setshare_message(struct setshare_context *context);

// One of `SETSHARE_STATISTIC_*`.
SETSHARE_API
setshare_status setshare_statistic(struct setshare_context *context,
                                   uint32_t statistic,
                                   uint64_t *number);

// Frees everything but the values and steps in `keep`, which keep their handles.
// All other handles go stale.
SETSHARE_API
setshare_status setshare_collect(struct setshare_context *context,
                                 const uint64_t *keep,
                                 size_t keep_length);

// Makes the running operation, or else the next that computes, return
// `SETSHARE_ERROR_CANCELLED`, once. Any thread or signal handler may call it. A call
// that is answered from a cache, or without looking at sets, leaves it pending.
SETSHARE_API setshare_status setshare_cancel(struct setshare_context *context);

// Has `poll(data)` called every few thousand steps, on the working thread. If it
// returns true, the operation is cancelled. NULL removes it. It always runs on the
// stack from which the operation was called.
SETSHARE_API
setshare_status setshare_set_poll(struct setshare_context *context,
                                  setshare_poll poll,
                                  void *data);

// Sets one of `SETSHARE_OPTION_*`. Existing values and steps stay valid.
SETSHARE_API
setshare_status setshare_set_option(struct setshare_context *context,
                                    uint32_t option,
                                    uint64_t setting);

// The setting of one of `SETSHARE_OPTION_*`.
SETSHARE_API
setshare_status setshare_get_option(struct setshare_context *context,
                                    uint32_t option,
                                    uint64_t *setting);

// =================================================================================================
// Making, combining and rewriting values
// =================================================================================================

// A value over `width` variables, held as given. `SETSHARE_END` follows each set
// in `cliques` and `groups`; `free_vars` is one plain list.
//
// An exact domain takes a clique as all its subsets, and one without freeness
// ignores `free_vars`. Elsewhere a free variable must be in some set. Only free and
// ground variables are linear, until `setshare_assume_linear`.
SETSHARE_API
setshare_status setshare_new(struct setshare_context *context,
                             uint32_t domain,
                             uint32_t width,
                             const setshare_var *cliques,
                             size_t cliques_length,
                             const setshare_var *groups,
                             size_t groups_length,
                             const setshare_var *free_vars,
                             size_t free_vars_length,
                             setshare_value *result);

// The value in which `vars` are also linear. A domain without linearity ignores them.
SETSHARE_API
setshare_status setshare_assume_linear(struct setshare_context *context,
                                       setshare_value value,
                                       const setshare_var *vars,
                                       size_t vars_length,
                                       setshare_value *result);

// The value that knows nothing of `width` variables.
SETSHARE_API
setshare_status setshare_top(struct setshare_context *context,
                             uint32_t domain,
                             uint32_t width,
                             setshare_value *result);

// The value in which `width` variables are free and independent.
SETSHARE_API
setshare_status setshare_fresh(struct setshare_context *context,
                               uint32_t domain,
                               uint32_t width,
                               setshare_value *result);

// The value in another domain. Only freeness and linearity can be lost.
SETSHARE_API
setshare_status setshare_convert(struct setshare_context *context,
                                 setshare_value value,
                                 uint32_t domain,
                                 setshare_value *result);

// Two independent values side by side: the variables of `right` follow those of `left`.
SETSHARE_API
setshare_status setshare_product(struct setshare_context *context,
                                 setshare_value left,
                                 setshare_value right,
                                 setshare_value *result);

// Drops the groups that a clique already stands for.
SETSHARE_API
setshare_status setshare_minimize(struct setshare_context *context,
                                  setshare_value value,
                                  setshare_value *result);

// Drops the cliques that lie within another.
SETSHARE_API
setshare_status setshare_regularize(struct setshare_context *context,
                                    setshare_value value,
                                    setshare_value *result);

// The normal form: the cliques are the maximal sets of two or more variables whose
// subsets are all present. An exact domain has no cliques, so there it changes nothing.
SETSHARE_API
setshare_status setshare_normalize(struct setshare_context *context,
                                   setshare_value value,
                                   setshare_value *result);

// A normalised cover of the value, by a `SETSHARE_WIDENING_*` other than none.
// `parameter` is its percentage or number of sets. It counts as widened if it means more.
SETSHARE_API
setshare_status setshare_widen(struct setshare_context *context,
                               setshare_value value,
                               uint32_t widening,
                               uint64_t parameter,
                               setshare_value *result);

// The value as it is best shown: normalised, in the matching clique domain. Linearity
// has none, so there the summary keeps its domain, and holds cliques all the same.
//
// If that takes more than `limit` sets, it is a cover by cliques instead, with at
// least one set for each connected component. `abridged` is true if the cover means
// more, which does not count as widened.
SETSHARE_API
setshare_status setshare_summarize(struct setshare_context *context,
                                   setshare_value value,
                                   uint64_t limit,
                                   setshare_value *result,
                                   bool *abridged);

// The least upper bound. It is normalised, unless an operand is bottom.
SETSHARE_API
setshare_status setshare_lub(struct setshare_context *context,
                             setshare_value left,
                             setshare_value right,
                             setshare_value *result);

// The greatest lower bound, normalised.
SETSHARE_API
setshare_status setshare_glb(struct setshare_context *context,
                             setshare_value left,
                             setshare_value right,
                             setshare_value *result);

// The value as bytes that any context, and any later release, can read.
SETSHARE_API
setshare_status setshare_serialize(struct setshare_context *context,
                                   setshare_value value,
                                   const uint8_t **bytes,
                                   size_t *length);

// Undoes `setshare_serialize`. It takes at most 2^31 - 1 bytes.
SETSHARE_API
setshare_status setshare_deserialize(struct setshare_context *context,
                                     const uint8_t *bytes,
                                     size_t bytes_length,
                                     setshare_value *result);

// =================================================================================================
// Abstract execution: the paper's operations
// =================================================================================================

// Keeps `vars`, which are distinct. Position i of the result is `vars[i]`, so it also renames.
SETSHARE_API
setshare_status setshare_project(struct setshare_context *context,
                                 setshare_value value,
                                 const setshare_var *vars,
                                 size_t vars_length,
                                 setshare_value *result);

// Appends `count` variables to the frame, free and independent.
SETSHARE_API
setshare_status setshare_augment(struct setshare_context *context,
                                 setshare_value value,
                                 uint32_t count,
                                 setshare_value *result);

// The state after the binding `var = term`.
SETSHARE_API
setshare_status setshare_amgu(struct setshare_context *context,
                              setshare_value value,
                              setshare_var var,
                              const struct setshare_cell *term,
                              size_t term_length,
                              setshare_value *result);

// The state after `left = right`. It is bottom if they clash.
SETSHARE_API
setshare_status setshare_unify(struct setshare_context *context,
                               setshare_value value,
                               const struct setshare_cell *left,
                               size_t left_length,
                               const struct setshare_cell *right,
                               size_t right_length,
                               setshare_value *result);

// The state on entry to a clause, over its own frame of `head_width` variables.
//
// `goal` is over the frame of `proj`. Variables that `head` lacks are free and independent.
SETSHARE_API
setshare_status setshare_call2entry(struct setshare_context *context,
                                    setshare_value proj,
                                    const struct setshare_cell *goal,
                                    size_t goal_length,
                                    const struct setshare_cell *head,
                                    size_t head_length,
                                    uint32_t head_width,
                                    setshare_value *result);

// The success of `goal`, over its own frame of `goal_width` variables.
//
// `head` is over the frame of `exit_state`. With linearity the two are matched, not
// unified: at the exit of a clause, its head is an instance of the goal.
SETSHARE_API
setshare_status setshare_exit2succ(struct setshare_context *context,
                                   setshare_value exit_state,
                                   const struct setshare_cell *goal,
                                   size_t goal_length,
                                   const struct setshare_cell *head,
                                   size_t head_length,
                                   uint32_t goal_width,
                                   setshare_value *result);

// Carries `prime`, a goal's success, to all variables of `call`.
//
// `vars` are the goal's distinct variables: position i of `prime` is `vars[i]` of `call`.
SETSHARE_API
setshare_status setshare_extend(struct setshare_context *context,
                                setshare_value call,
                                const setshare_var *vars,
                                size_t vars_length,
                                setshare_value prime,
                                setshare_value *result);

// The state after `goal` is resolved with the fact `head`, which numbers its own variables.
SETSHARE_API
setshare_status setshare_fact(struct setshare_context *context,
                              setshare_value call,
                              const struct setshare_cell *goal,
                              size_t goal_length,
                              const struct setshare_cell *head,
                              size_t head_length,
                              setshare_value *result);

// The state after a goal that may do anything to `vars`.
SETSHARE_API
setshare_status setshare_unknown_call(struct setshare_context *context,
                                      setshare_value value,
                                      const setshare_var *vars,
                                      size_t vars_length,
                                      setshare_value *result);

// =================================================================================================
// Built-ins
// =================================================================================================

// The state after `goal`, which has these `effects` in order. See `setshare_builtin`.
SETSHARE_API
setshare_status setshare_apply(struct setshare_context *context,
                               setshare_value value,
                               const struct setshare_cell *goal,
                               size_t goal_length,
                               const struct setshare_effect *effects,
                               size_t effects_length,
                               setshare_value *result);

// The effects of the ISO built-in `name/arity`, for `setshare_apply`. They last for ever.
//
// Built-ins that call a goal are the engine's: they are `SETSHARE_ERROR_NOT_FOUND`.
SETSHARE_API
setshare_status setshare_builtin(const char *name,
                                 uint32_t arity,
                                 const struct setshare_effect **effects,
                                 size_t *length);

// The built-in at `index` in the table, or `SETSHARE_ERROR_NOT_FOUND` past its end.
SETSHARE_API setshare_status setshare_builtin_at(size_t index, const char **name, uint32_t *arity);

// =================================================================================================
// Prepared steps: one call for each step of a clause
// =================================================================================================

// Prepares `effects` on the arguments of `goal`, for `setshare_run` on values of `width`.
//
// Variables from `width` up are new: free and independent. The result's frame is
// `keep`, and every other variable dies as early as it can. Steps are fastest if
// `keep` leaves the variables in their order.
SETSHARE_API
setshare_status setshare_prepare_effects(struct setshare_context *context,
                                         uint32_t width,
                                         const struct setshare_cell *goal,
                                         size_t goal_length,
                                         const struct setshare_effect *effects,
                                         size_t effects_length,
                                         const setshare_var *keep,
                                         size_t keep_length,
                                         setshare_step *step);

// The state after a step from `setshare_prepare_effects`.
SETSHARE_API
setshare_status setshare_run(struct setshare_context *context,
                             setshare_step step,
                             setshare_value value,
                             setshare_value *result);

// Prepares the call of `goal`, for `setshare_enter` and `setshare_leave`.
//
// `width` and `keep` are as in `setshare_prepare_effects`.
SETSHARE_API
setshare_status setshare_prepare_call(struct setshare_context *context,
                                      uint32_t width,
                                      const struct setshare_cell *goal,
                                      size_t goal_length,
                                      const setshare_var *keep,
                                      size_t keep_length,
                                      setshare_step *step);

// The call pattern: a normalised value over the goal's argument positions.
SETSHARE_API
setshare_status setshare_enter(struct setshare_context *context,
                               setshare_step step,
                               setshare_value value,
                               setshare_value *pattern);

// The state after the call, given its `success` pattern over the argument positions.
SETSHARE_API
setshare_status setshare_leave(struct setshare_context *context,
                               setshare_step step,
                               setshare_value value,
                               setshare_value success,
                               setshare_value *result);

// =================================================================================================
// Questions about values
// =================================================================================================

// The value's `SETSHARE_DOMAIN_*`. Bottom has none.
SETSHARE_API
setshare_status setshare_domain(struct setshare_context *context,
                                setshare_value value,
                                uint32_t *domain);

// The number of the value's variables. Bottom has none.
SETSHARE_API
setshare_status setshare_width(struct setshare_context *context,
                               setshare_value value,
                               uint32_t *width);

// Whether `right` covers `left`.
SETSHARE_API
setshare_status setshare_leq(struct setshare_context *context,
                             setshare_value left,
                             setshare_value right,
                             bool *holds);

// Whether both mean the same, however they are split into cliques and groups.
SETSHARE_API
setshare_status setshare_equal(struct setshare_context *context,
                               setshare_value left,
                               setshare_value right,
                               bool *holds);

// A hash that equal values share, also across contexts of one release.
SETSHARE_API
setshare_status setshare_hash(struct setshare_context *context,
                              setshare_value value,
                              uint64_t *hash);

// Whether `var` is certainly ground. Like the next two, it holds of bottom.
SETSHARE_API
setshare_status setshare_is_ground(struct setshare_context *context,
                                   setshare_value value,
                                   setshare_var var,
                                   bool *holds);

// Whether `var` is certainly unbound.
SETSHARE_API
setshare_status setshare_is_free(struct setshare_context *context,
                                 setshare_value value,
                                 setshare_var var,
                                 bool *holds);

// Whether `var` is certainly bound to a term in which no variable occurs twice.
// That holds of a free or ground variable in any domain, and of bottom.
SETSHARE_API
setshare_status setshare_is_linear(struct setshare_context *context,
                                   setshare_value value,
                                   setshare_var var,
                                   bool *holds);

// Whether two variables certainly share no run-time variable.
SETSHARE_API
setshare_status setshare_independent(struct setshare_context *context,
                                     setshare_value value,
                                     setshare_var left,
                                     setshare_var right,
                                     bool *holds);

// The variables that are certainly ground, sorted. Every list of bottom is empty.
SETSHARE_API
setshare_status setshare_ground_vars(struct setshare_context *context,
                                     setshare_value value,
                                     const setshare_var **vars,
                                     size_t *length);

// The variables that are certainly unbound, sorted.
SETSHARE_API
setshare_status setshare_free_vars(struct setshare_context *context,
                                   setshare_value value,
                                   const setshare_var **vars,
                                   size_t *length);

// The variables that are certainly linear but not certainly ground, sorted. The
// free ones are among them.
SETSHARE_API
setshare_status setshare_linear_vars(struct setshare_context *context,
                                     setshare_value value,
                                     const setshare_var **vars,
                                     size_t *length);

// The variables that may share with `var`, itself included unless it is ground.
SETSHARE_API
setshare_status setshare_sharers(struct setshare_context *context,
                                 setshare_value value,
                                 setshare_var var,
                                 const setshare_var **vars,
                                 size_t *length);

// The number of sets in a `SETSHARE_PART_*`, or `UINT64_MAX` if it is at least that.
SETSHARE_API
setshare_status setshare_count(struct setshare_context *context,
                               setshare_value value,
                               uint32_t part,
                               uint64_t *count);

// The exact number of sets in a part, in decimal.
SETSHARE_API
setshare_status setshare_count_text(struct setshare_context *context,
                                    setshare_value value,
                                    uint32_t part,
                                    const char **text);

// At most `limit` sets of a part, after the first `skip`, each followed by `SETSHARE_END`.
//
// Each is sorted, and they come in the order of their sums of 2^position.
SETSHARE_API
setshare_status setshare_sets(struct setshare_context *context,
                              setshare_value value,
                              uint32_t part,
                              uint64_t skip,
                              uint64_t limit,
                              const setshare_var **vars,
                              size_t *length);

// The value as text for a person. A long list is cut short. The layout may change.
SETSHARE_API
setshare_status setshare_print(struct setshare_context *context,
                               setshare_value value,
                               const char **text);

// =================================================================================================
// The engine: giving it a program
// =================================================================================================

// A name that the engine knows: one of ISO Prolog's control constructs and built-ins, or of
// the goals that models are made of. Past the last index it is `SETSHARE_ERROR_NOT_FOUND`.
// The text lasts for ever.
//
// Until the host gives it an id of its own, that of the name at `index` is `UINT64_MAX - index`.
SETSHARE_API setshare_status setshare_vocabulary(size_t index, const char **name);

// Starts an empty program, to be analysed in `domain`. The context has one program at a time.
SETSHARE_API
setshare_status setshare_program_begin(struct setshare_context *context,
                                       uint32_t domain);

// Changes one of `SETSHARE_SETTING_*`, before the analysis starts.
SETSHARE_API
setshare_status setshare_program_set(struct setshare_context *context,
                                     uint32_t setting,
                                     uint64_t number);

// Says that the symbol `id` is spelled `text`, before it is used. Names that are not in the
// vocabulary are ignored. A list cell is "." or "[|]".
SETSHARE_API
setshare_status setshare_program_name(struct setshare_context *context,
                                      uint64_t id,
                                      const char *text);

// Adds `Head`, `Head :- Body`, `Head => Body` or `Head, Guard => Body` to `module`. A host
// without modules gives the same one everywhere. Variables may have any ids below 2^32 - 1.
//
// Results carry the `tag`, and `setshare_program_points` takes the `number`. A malformed clause
// gets `SETSHARE_ERROR_CLAUSE` with a message that names it, and is left out.
SETSHARE_API
setshare_status setshare_program_add_clause(struct setshare_context *context,
                                            uint64_t module,
                                            const struct setshare_cell *clause,
                                            size_t clause_length,
                                            uint64_t tag,
                                            uint32_t *number);

// Adds `Goal :- Body`, whose body takes the place of each such goal, in the caller's module.
//
// During a `SETSHARE_REQUEST_MODEL` it is the answer, and `Goal` is the goal that was asked about.
// Otherwise the arguments of `Goal` are distinct variables, and it defines a built-in of `module`.
SETSHARE_API
setshare_status setshare_program_add_model(struct setshare_context *context,
                                           uint64_t module,
                                           const struct setshare_cell *model,
                                           size_t model_length);

// Gives a predicate one of `SETSHARE_PROPERTY_*`. Like all that is said of a predicate, this
// must come before the engine has used it.
SETSHARE_API
setshare_status setshare_program_declare(struct setshare_context *context,
                                         uint64_t module,
                                         uint64_t name,
                                         uint32_t arity,
                                         uint32_t property);

// Declares a meta-predicate. Each of its `arity` kinds is one of `SETSHARE_ARGUMENT_*`, or for a
// closure the number of arguments that it is given, at most 64. All but data arrive with the
// caller's module, as `Module:Term`. A built-in may call its goals in any state.
SETSHARE_API
setshare_status setshare_program_declare_arguments(struct setshare_context *context,
                                                   uint64_t module,
                                                   uint64_t name,
                                                   uint32_t arity,
                                                   const uint32_t *kinds);

// Declares a built-in of the host, with its effects in order.
SETSHARE_API
setshare_status setshare_program_declare_builtin(struct setshare_context *context,
                                                 uint64_t module,
                                                 uint64_t name,
                                                 uint32_t arity,
                                                 const struct setshare_effect *effects,
                                                 size_t effects_length);

// Declares that a predicate stands for another of the same arity, as an import does.
SETSHARE_API
setshare_status setshare_program_declare_alias(struct setshare_context *context,
                                               uint64_t module,
                                               uint64_t name,
                                               uint32_t arity,
                                               uint64_t target_module,
                                               uint64_t target_name);

// Says that a predicate is called from outside, with one of `SETSHARE_MODE_*` for each argument.
SETSHARE_API
setshare_status setshare_program_add_entry(struct setshare_context *context,
                                           uint64_t module,
                                           uint64_t name,
                                           uint32_t arity,
                                           const uint32_t *modes);

// Says that `goal` is run in `module`, with its variables free. If it is `hidden`, as a
// directive may be, its calls have no results, and only what it leaves behind counts.
SETSHARE_API
setshare_status setshare_program_add_goal(struct setshare_context *context,
                                          uint64_t module,
                                          const struct setshare_cell *goal,
                                          size_t goal_length,
                                          uint64_t tag,
                                          bool hidden);

// =================================================================================================
// The engine: running it, and its results
// =================================================================================================

// The next thing that the entries need and the host has not given, for a host that supplies its
// program on demand. What it adds before it asks again is its answer, and it may add nothing.
// The goal lasts until then.
SETSHARE_API
setshare_status setshare_program_next_request(struct setshare_context *context,
                                              struct setshare_request *request);

// Runs the fixpoint, under the context's options. What has not been given is undefined.
// `setshare_collect` keeps the values of the results without being told to.
SETSHARE_API setshare_status setshare_program_solve(struct setshare_context *context);

// The variants that the entries reach. A caller comes before its callees. The array lasts
// until this function is called again.
SETSHARE_API
setshare_status setshare_program_variants(struct setshare_context *context,
                                          const struct setshare_variant **variants,
                                          size_t *length);

// What the entries reach and the results do not account for. The array lasts until this
// function is called again.
SETSHARE_API
setshare_status setshare_program_notes(struct setshare_context *context,
                                       const struct setshare_note **notes,
                                       size_t *length);

// Whether a limit has cost the analysis precision.
SETSHARE_API
setshare_status setshare_program_is_widened(struct setshare_context *context,
                                            bool *answer);

// The states at the goals of the clause with this `number`, in each variant of its predicate.
// `detail` is one of `SETSHARE_DETAIL_*`. They are computed now, and not kept.
//
// A point that is not reached has no state, and one that is reached in several ways may have
// several. The array lasts until this function is called again.
SETSHARE_API
setshare_status setshare_program_points(struct setshare_context *context,
                                        uint32_t number,
                                        uint32_t detail,
                                        const struct setshare_point **points,
                                        size_t *length);

// =================================================================================================
// Loading the library at run time
// =================================================================================================

#ifdef SETSHARE_DYNAMIC
#include <dlfcn.h>

// Loads the library from `path`, as dlopen finds it; NULL means "libsetshare.so.1", or on macOS
// "libsetshare.1.dylib". A program that has not called this does so with NULL at its first call of
// any other function.
//
// The status is `SETSHARE_ERROR_LIBRARY` if the file is missing, is another library, or is older
// than this header. Until a load succeeds, every function returns that status, or its text, or 0.
// After one has, the library stays for good, and further loads do nothing.
//
// All threads and translation units of a program, or of a shared object, share the library.
// This part needs GCC or Clang, and with a glibc before 2.34 also -ldl.
static inline setshare_status setshare_load(const char *path);

// The rest is private, as is every name that ends in an underscore.

#ifdef __APPLE__
#define SETSHARE_FILE_ "libsetshare.1.dylib"
#else
#define SETSHARE_FILE_ "libsetshare.so.1"
#endif
#define SETSHARE_SHARED_ __attribute__((weak, visibility("hidden")))
extern SETSHARE_SHARED_ void *setshare_library_;
extern SETSHARE_SHARED_ bool setshare_missing_;
void *setshare_library_ = NULL;
bool setshare_missing_ = false;

static inline setshare_status setshare_load(const char *path) {
  void *library, *symbol;
  uint32_t (*abi_version)(void);
  if (__atomic_load_n(&setshare_library_, __ATOMIC_ACQUIRE)) return SETSHARE_OK;
  library = dlopen(path ? path : SETSHARE_FILE_, RTLD_NOW | RTLD_LOCAL);
  symbol = library ? dlsym(library, "setshare_abi_version") : NULL;
  __builtin_memcpy(&abi_version, &symbol, sizeof symbol);
  if (symbol && abi_version() >= SETSHARE_ABI_VERSION) {
    void *none = NULL;
    if (!__atomic_compare_exchange_n(&setshare_library_, &none, library, false, __ATOMIC_ACQ_REL,
                                     __ATOMIC_ACQUIRE)) {
      dlclose(library);
    }
    return SETSHARE_OK;
  }
  if (library) dlclose(library);
  __atomic_store_n(&setshare_missing_, true, __ATOMIC_RELAXED);
  return SETSHARE_ERROR_LIBRARY;
}

static inline void *setshare_symbol_(void **cache, const char *name) {
  void *library, *symbol = __atomic_load_n(cache, __ATOMIC_ACQUIRE);
  if (symbol) return symbol;
  if (!__atomic_load_n(&setshare_missing_, __ATOMIC_RELAXED)) setshare_load(NULL);
  library = __atomic_load_n(&setshare_library_, __ATOMIC_ACQUIRE);
  symbol = library ? dlsym(library, name) : NULL;
  if (symbol) __atomic_store_n(cache, symbol, __ATOMIC_RELEASE);
  return symbol;
}

#define SETSHARE_FORWARD_(type, name, parameters, call, otherwise) \
  static inline type name parameters {                             \
    static void *cache_;                                           \
    void *symbol_ = setshare_symbol_(&cache_, #name);              \
    type(*function_) parameters;                                   \
    if (!symbol_) otherwise;                                       \
    __builtin_memcpy(&function_, &symbol_, sizeof symbol_);        \
    call;                                                          \
  }
#define SETSHARE_STATUS_(name, parameters, arguments)                              \
  SETSHARE_FORWARD_(setshare_status, name, parameters, return function_ arguments, \
                    return SETSHARE_ERROR_LIBRARY)
#define SETSHARE_TEXT_(name, parameters, arguments)                             \
  SETSHARE_FORWARD_(const char *, name, parameters, return function_ arguments, \
                    return "the library could not be loaded")
#define SETSHARE_NUMBER_(name, parameters, arguments) \
  SETSHARE_FORWARD_(uint32_t, name, parameters, return function_ arguments, return 0)
#define SETSHARE_NOTHING_(name, parameters, arguments) \
  SETSHARE_FORWARD_(void, name, parameters, function_ arguments, return)

SETSHARE_TEXT_(setshare_version, (void), ())
SETSHARE_NUMBER_(setshare_abi_version, (void), ())
SETSHARE_TEXT_(setshare_status_text, (setshare_status status), (status))
SETSHARE_STATUS_(setshare_context_new, (setshare_context **context), (context))
SETSHARE_NOTHING_(setshare_context_free, (setshare_context *context), (context))
SETSHARE_TEXT_(setshare_message, (setshare_context *context), (context))
SETSHARE_STATUS_(setshare_statistic, (setshare_context *context, uint32_t statistic,
    uint64_t *number), (context, statistic, number))
SETSHARE_STATUS_(setshare_collect, (setshare_context *context, const uint64_t *keep,
    size_t keep_length), (context, keep, keep_length))
SETSHARE_STATUS_(setshare_cancel, (setshare_context *context), (context))
SETSHARE_STATUS_(setshare_set_poll, (setshare_context *context, setshare_poll poll, void *data),
    (context, poll, data))
SETSHARE_STATUS_(setshare_set_option, (setshare_context *context, uint32_t option,
    uint64_t setting), (context, option, setting))
SETSHARE_STATUS_(setshare_get_option, (setshare_context *context, uint32_t option,
    uint64_t *setting), (context, option, setting))
SETSHARE_STATUS_(setshare_new, (setshare_context *context, uint32_t domain, uint32_t width,
    const setshare_var *cliques, size_t cliques_length, const setshare_var *groups,
    size_t groups_length, const setshare_var *free_vars, size_t free_vars_length,
    setshare_value *result), (context, domain, width, cliques, cliques_length, groups,
    groups_length, free_vars, free_vars_length, result))
SETSHARE_STATUS_(setshare_assume_linear, (setshare_context *context, setshare_value value,
    const setshare_var *vars, size_t vars_length, setshare_value *result), (context, value, vars,
    vars_length, result))
SETSHARE_STATUS_(setshare_top, (setshare_context *context, uint32_t domain, uint32_t width,
    setshare_value *result), (context, domain, width, result))
SETSHARE_STATUS_(setshare_fresh, (setshare_context *context, uint32_t domain, uint32_t width,
    setshare_value *result), (context, domain, width, result))
SETSHARE_STATUS_(setshare_convert, (setshare_context *context, setshare_value value,
    uint32_t domain, setshare_value *result), (context, value, domain, result))
SETSHARE_STATUS_(setshare_product, (setshare_context *context, setshare_value left,
    setshare_value right, setshare_value *result), (context, left, right, result))
SETSHARE_STATUS_(setshare_minimize, (setshare_context *context, setshare_value value,
    setshare_value *result), (context, value, result))
SETSHARE_STATUS_(setshare_regularize, (setshare_context *context, setshare_value value,
    setshare_value *result), (context, value, result))
SETSHARE_STATUS_(setshare_normalize, (setshare_context *context, setshare_value value,
    setshare_value *result), (context, value, result))
SETSHARE_STATUS_(setshare_widen, (setshare_context *context, setshare_value value,
    uint32_t widening, uint64_t parameter, setshare_value *result), (context, value, widening,
    parameter, result))
SETSHARE_STATUS_(setshare_summarize, (setshare_context *context, setshare_value value,
    uint64_t limit, setshare_value *result, bool *abridged), (context, value, limit, result,
    abridged))
SETSHARE_STATUS_(setshare_lub, (setshare_context *context, setshare_value left,
    setshare_value right, setshare_value *result), (context, left, right, result))
SETSHARE_STATUS_(setshare_glb, (setshare_context *context, setshare_value left,
    setshare_value right, setshare_value *result), (context, left, right, result))
SETSHARE_STATUS_(setshare_serialize, (setshare_context *context, setshare_value value,
    const uint8_t **bytes, size_t *length), (context, value, bytes, length))
SETSHARE_STATUS_(setshare_deserialize, (setshare_context *context, const uint8_t *bytes,
    size_t bytes_length, setshare_value *result), (context, bytes, bytes_length, result))
SETSHARE_STATUS_(setshare_project, (setshare_context *context, setshare_value value,
    const setshare_var *vars, size_t vars_length, setshare_value *result), (context, value, vars,
    vars_length, result))
SETSHARE_STATUS_(setshare_augment, (setshare_context *context, setshare_value value, uint32_t count,
    setshare_value *result), (context, value, count, result))
SETSHARE_STATUS_(setshare_amgu, (setshare_context *context, setshare_value value, setshare_var var,
    const setshare_cell *term, size_t term_length, setshare_value *result), (context, value, var,
    term, term_length, result))
SETSHARE_STATUS_(setshare_unify, (setshare_context *context, setshare_value value,
    const setshare_cell *left, size_t left_length, const setshare_cell *right, size_t right_length,
    setshare_value *result), (context, value, left, left_length, right, right_length, result))
SETSHARE_STATUS_(setshare_call2entry, (setshare_context *context, setshare_value proj,
    const setshare_cell *goal, size_t goal_length, const setshare_cell *head, size_t head_length,
    uint32_t head_width, setshare_value *result), (context, proj, goal, goal_length, head,
    head_length, head_width, result))
SETSHARE_STATUS_(setshare_exit2succ, (setshare_context *context, setshare_value exit_state,
    const setshare_cell *goal, size_t goal_length, const setshare_cell *head, size_t head_length,
    uint32_t goal_width, setshare_value *result), (context, exit_state, goal, goal_length, head,
    head_length, goal_width, result))
SETSHARE_STATUS_(setshare_extend, (setshare_context *context, setshare_value call,
    const setshare_var *vars, size_t vars_length, setshare_value prime, setshare_value *result),
    (context, call, vars, vars_length, prime, result))
SETSHARE_STATUS_(setshare_fact, (setshare_context *context, setshare_value call,
    const setshare_cell *goal, size_t goal_length, const setshare_cell *head, size_t head_length,
    setshare_value *result), (context, call, goal, goal_length, head, head_length, result))
SETSHARE_STATUS_(setshare_unknown_call, (setshare_context *context, setshare_value value,
    const setshare_var *vars, size_t vars_length, setshare_value *result), (context, value, vars,
    vars_length, result))
SETSHARE_STATUS_(setshare_apply, (setshare_context *context, setshare_value value,
    const setshare_cell *goal, size_t goal_length, const setshare_effect *effects,
    size_t effects_length, setshare_value *result), (context, value, goal, goal_length, effects,
    effects_length, result))
SETSHARE_STATUS_(setshare_builtin, (const char *name, uint32_t arity,
    const setshare_effect **effects, size_t *length), (name, arity, effects, length))
SETSHARE_STATUS_(setshare_builtin_at, (size_t index, const char **name, uint32_t *arity), (index,
    name, arity))
SETSHARE_STATUS_(setshare_prepare_effects, (setshare_context *context, uint32_t width,
    const setshare_cell *goal, size_t goal_length, const setshare_effect *effects,
    size_t effects_length, const setshare_var *keep, size_t keep_length, setshare_step *step),
    (context, width, goal, goal_length, effects, effects_length, keep, keep_length, step))
SETSHARE_STATUS_(setshare_run, (setshare_context *context, setshare_step step, setshare_value value,
    setshare_value *result), (context, step, value, result))
SETSHARE_STATUS_(setshare_prepare_call, (setshare_context *context, uint32_t width,
    const setshare_cell *goal, size_t goal_length, const setshare_var *keep, size_t keep_length,
    setshare_step *step), (context, width, goal, goal_length, keep, keep_length, step))
SETSHARE_STATUS_(setshare_enter, (setshare_context *context, setshare_step step,
    setshare_value value, setshare_value *pattern), (context, step, value, pattern))
SETSHARE_STATUS_(setshare_leave, (setshare_context *context, setshare_step step,
    setshare_value value, setshare_value success, setshare_value *result), (context, step, value,
    success, result))
SETSHARE_STATUS_(setshare_domain, (setshare_context *context, setshare_value value,
    uint32_t *domain), (context, value, domain))
SETSHARE_STATUS_(setshare_width, (setshare_context *context, setshare_value value, uint32_t *width),
    (context, value, width))
SETSHARE_STATUS_(setshare_leq, (setshare_context *context, setshare_value left,
    setshare_value right, bool *holds), (context, left, right, holds))
SETSHARE_STATUS_(setshare_equal, (setshare_context *context, setshare_value left,
    setshare_value right, bool *holds), (context, left, right, holds))
SETSHARE_STATUS_(setshare_hash, (setshare_context *context, setshare_value value, uint64_t *hash),
    (context, value, hash))
SETSHARE_STATUS_(setshare_is_ground, (setshare_context *context, setshare_value value,
    setshare_var var, bool *holds), (context, value, var, holds))
SETSHARE_STATUS_(setshare_is_free, (setshare_context *context, setshare_value value,
    setshare_var var, bool *holds), (context, value, var, holds))
SETSHARE_STATUS_(setshare_is_linear, (setshare_context *context, setshare_value value,
    setshare_var var, bool *holds), (context, value, var, holds))
SETSHARE_STATUS_(setshare_independent, (setshare_context *context, setshare_value value,
    setshare_var left, setshare_var right, bool *holds), (context, value, left, right, holds))
SETSHARE_STATUS_(setshare_ground_vars, (setshare_context *context, setshare_value value,
    const setshare_var **vars, size_t *length), (context, value, vars, length))
SETSHARE_STATUS_(setshare_free_vars, (setshare_context *context, setshare_value value,
    const setshare_var **vars, size_t *length), (context, value, vars, length))
SETSHARE_STATUS_(setshare_linear_vars, (setshare_context *context, setshare_value value,
    const setshare_var **vars, size_t *length), (context, value, vars, length))
SETSHARE_STATUS_(setshare_sharers, (setshare_context *context, setshare_value value,
    setshare_var var, const setshare_var **vars, size_t *length), (context, value, var, vars,
    length))
SETSHARE_STATUS_(setshare_count, (setshare_context *context, setshare_value value, uint32_t part,
    uint64_t *count), (context, value, part, count))
SETSHARE_STATUS_(setshare_count_text, (setshare_context *context, setshare_value value,
    uint32_t part, const char **text), (context, value, part, text))
SETSHARE_STATUS_(setshare_sets, (setshare_context *context, setshare_value value, uint32_t part,
    uint64_t skip, uint64_t limit, const setshare_var **vars, size_t *length), (context, value,
    part, skip, limit, vars, length))
SETSHARE_STATUS_(setshare_print, (setshare_context *context, setshare_value value,
    const char **text), (context, value, text))
SETSHARE_STATUS_(setshare_vocabulary, (size_t index, const char **name), (index, name))
SETSHARE_STATUS_(setshare_program_begin, (setshare_context *context, uint32_t domain), (context,
    domain))
SETSHARE_STATUS_(setshare_program_set, (setshare_context *context, uint32_t setting,
    uint64_t number), (context, setting, number))
SETSHARE_STATUS_(setshare_program_name, (setshare_context *context, uint64_t id, const char *text),
    (context, id, text))
SETSHARE_STATUS_(setshare_program_add_clause, (setshare_context *context, uint64_t module,
    const setshare_cell *clause, size_t clause_length, uint64_t tag, uint32_t *number), (context,
    module, clause, clause_length, tag, number))
SETSHARE_STATUS_(setshare_program_add_model, (setshare_context *context, uint64_t module,
    const setshare_cell *model, size_t model_length), (context, module, model, model_length))
SETSHARE_STATUS_(setshare_program_declare, (setshare_context *context, uint64_t module,
    uint64_t name, uint32_t arity, uint32_t property), (context, module, name, arity, property))
SETSHARE_STATUS_(setshare_program_declare_arguments, (setshare_context *context, uint64_t module,
    uint64_t name, uint32_t arity, const uint32_t *kinds), (context, module, name, arity, kinds))
SETSHARE_STATUS_(setshare_program_declare_builtin, (setshare_context *context, uint64_t module,
    uint64_t name, uint32_t arity, const setshare_effect *effects, size_t effects_length), (context,
    module, name, arity, effects, effects_length))
SETSHARE_STATUS_(setshare_program_declare_alias, (setshare_context *context, uint64_t module,
    uint64_t name, uint32_t arity, uint64_t target_module, uint64_t target_name), (context, module,
    name, arity, target_module, target_name))
SETSHARE_STATUS_(setshare_program_add_entry, (setshare_context *context, uint64_t module,
    uint64_t name, uint32_t arity, const uint32_t *modes), (context, module, name, arity, modes))
SETSHARE_STATUS_(setshare_program_add_goal, (setshare_context *context, uint64_t module,
    const setshare_cell *goal, size_t goal_length, uint64_t tag, bool hidden), (context, module,
    goal, goal_length, tag, hidden))
SETSHARE_STATUS_(setshare_program_next_request, (setshare_context *context,
    setshare_request *request), (context, request))
SETSHARE_STATUS_(setshare_program_solve, (setshare_context *context), (context))
SETSHARE_STATUS_(setshare_program_variants, (setshare_context *context,
    const setshare_variant **variants, size_t *length), (context, variants, length))
SETSHARE_STATUS_(setshare_program_notes, (setshare_context *context, const setshare_note **notes,
    size_t *length), (context, notes, length))
SETSHARE_STATUS_(setshare_program_is_widened, (setshare_context *context, bool *answer), (context,
    answer))
SETSHARE_STATUS_(setshare_program_points, (setshare_context *context, uint32_t number,
    uint32_t detail, const setshare_point **points, size_t *length), (context, number, detail,
    points, length))

#endif  // SETSHARE_DYNAMIC

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SETSHARE_H */
