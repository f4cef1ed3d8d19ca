/* What a Prolog system supplies so that the glue can read and build its terms.
 *
 * An adapter defines the functions below and one foreign predicate,
 * setshare_run(+Request, -Reply), which calls glue_run (glue.h). asub.pl defines
 * the public predicates on it. Any function that takes the session may give up
 * with glue_escape, for example when the Prolog heap is full. */
#ifndef SETSHARE_HOST_H
#define SETSHARE_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <setshare.h>

/* A term. It must stay valid until the request ends. */
typedef uintptr_t host_term;
typedef struct glue_session glue_session;

/* The term's outermost cell. Atoms and compounds are functors whose id is a key
 * for host_name; the id of a variable is ignored. Floats, strings and integers
 * past 64 bits are SETSHARE_CELL_OPAQUE. */
setshare_cell host_inspect(glue_session *session, host_term term);
/* The text of a functor's id, or NULL if it is no plain C string. */
const char *host_name(glue_session *session, uint64_t id);
/* Counts from 0. */
host_term host_argument(glue_session *session, host_term compound, uint32_t index);
/* If *list is [Head|Tail], stores Head and moves *list on to Tail. */
bool host_next(glue_session *session, host_term *list, host_term *head);
bool host_is_nil(glue_session *session, host_term term);
/* The standard order of two variables: negative, zero or positive. */
int host_compare_variables(glue_session *session, host_term left, host_term right);

host_term host_integer(glue_session *session, int64_t integer);
/* The atom that names the functors with this id. */
host_term host_atom(glue_session *session, uint64_t id);
/* An atom if arity is 0. `name` lasts only for the call. */
host_term host_compound(glue_session *session, const char *name, uint32_t arity,
                        const host_term *arguments);
host_term host_list(glue_session *session, const host_term *items, size_t length);

/* An ASub is a list of variables and a value, in a form that the host chooses.
 * With SETSHARE_BOTTOM, `variables` is neither set nor used. host_open_asub
 * returns false for any other term. */
bool host_open_asub(glue_session *session, host_term asub, host_term *variables,
                    setshare_value *value);
host_term host_asub(glue_session *session, host_term variables, setshare_value value);
/* Every value but those that setshare_collect/1 named has just gone stale. */
void host_collected(glue_session *session);

#endif
