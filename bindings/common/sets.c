/* Sets of variables, between Prolog lists and the kernel's arrays. */
#include <stdlib.h>
#include <string.h>

#include "glue.h"

enum { MAX_LISTED_SETS = 1 << 18 };

setshare_var glue_read_number(glue_session *session, host_term member, uint32_t width)
{
    uint64_t number = glue_read_natural(session, member, INT64_MAX);
    if (number < 1 || number > width)
        glue_reject(session, "existence_error", "setshare_variable", member,
                    "unknown variable: numbers run from 1 to the width");
    return (setshare_var)(number - 1);
}

static void append_set(glue_session *session, glue_positions *positions, glue_frame *frame,
                       uint32_t width, host_term set)
{
    glue_terms members = glue_read_list(session, set);
    for (size_t i = 0; i < members.length; i++)
        GLUE_PUSH(session, positions,
                  frame ? glue_position(session, frame, members.items[i], GLUE_KNOWN)
                        : glue_read_number(session, members.items[i], width));
}

static void append_sets(glue_session *session, glue_positions *positions, glue_frame *frame,
                        uint32_t width, host_term list)
{
    glue_terms sets = glue_read_list(session, list);
    for (size_t i = 0; i < sets.length; i++) {
        append_set(session, positions, frame, width, sets.items[i]);
        GLUE_PUSH(session, positions, SETSHARE_END);
    }
}

setshare_value glue_read_props(glue_session *session, uint32_t domain, glue_frame *frame,
                               uint32_t width, host_term props)
{
    if (strcmp(glue_name(session, props, 0), "bottom") == 0)
        return SETSHARE_BOTTOM;
    glue_positions cliques = {0}, groups = {0}, free_vars = {0}, linear = {0};
    glue_terms list = glue_read_list(session, props);
    for (size_t i = 0; i < list.length; i++) {
        host_term prop = list.items[i];
        const char *name = glue_name(session, prop, 1);
        if (strcmp(name, "cliques") == 0)
            append_sets(session, &cliques, frame, width, host_argument(session, prop, 0));
        else if (strcmp(name, "groups") == 0)
            append_sets(session, &groups, frame, width, host_argument(session, prop, 0));
        else if (strcmp(name, "free") == 0)
            append_set(session, &free_vars, frame, width, host_argument(session, prop, 0));
        else if (strcmp(name, "linear") == 0)
            append_set(session, &linear, frame, width, host_argument(session, prop, 0));
        else
            glue_expected(session, "domain_error", "setshare_property", prop,
                          "expected cliques(Sets), groups(Sets), free(Vars) or linear(Vars)");
    }
    setshare_value value;
    KERNEL(setshare_new, domain, width, GLUE_ARRAY(cliques), GLUE_ARRAY(groups),
           GLUE_ARRAY(free_vars), &value);
    if (linear.length > 0)
        KERNEL(setshare_assume_linear, value, GLUE_ARRAY(linear), &value);
    return value;
}

host_term glue_set(glue_session *session, const glue_frame *frame, const setshare_var *items,
                   size_t length)
{
    host_term *members = glue_allocate(session, length, sizeof *members);
    for (size_t i = 0; i < length; i++)
        members[i] = frame ? frame->variables.items[items[i]]
                           : host_integer(session, (int64_t)items[i] + 1);
    return host_list(session, members, length);
}

host_term glue_query_set(glue_session *session, const glue_frame *frame, setshare_value value,
                         glue_query *query)
{
    const setshare_var *items = NULL;
    size_t length = 0;
    if (value != SETSHARE_BOTTOM)
        KERNEL(query, value, &items, &length);
    return glue_set(session, frame, items, length);
}

static _Noreturn void refuse_to_list(glue_session *session)
{
    glue_exhausted(session, "setshare_listing",
                   "too many sets to list: use setshare_summarize/4 or setshare_sets/5");
}

static glue_spans fetch_sets(glue_session *session, setshare_value value, uint32_t part,
                        uint64_t skip, uint64_t limit)
{
    glue_spans sets = {0};
    if (value == SETSHARE_BOTTOM)
        return sets;
    if (limit > MAX_LISTED_SETS) {
        uint64_t count;
        KERNEL(setshare_count, value, part, &count);
        if (count > skip && count - skip > MAX_LISTED_SETS)
            refuse_to_list(session);
        limit = MAX_LISTED_SETS;
    }
    const setshare_var *items;
    size_t length;
    KERNEL(setshare_sets, value, part, skip, limit, &items, &length);
    if (length > GLUE_MAX_CELLS)
        refuse_to_list(session);
    for (size_t start = 0, i = 0; i < length; i++) {
        if (items[i] == SETSHARE_END) {
            GLUE_PUSH(session, &sets, ((glue_span){items + start, i - start}));
            start = i + 1;
        }
    }
    return sets;
}

static host_term list_sets(glue_session *session, const glue_frame *frame, glue_spans sets)
{
    host_term *lists = glue_allocate(session, sets.length, sizeof *lists);
    for (size_t i = 0; i < sets.length; i++)
        lists[i] = glue_set(session, frame, GLUE_ARRAY(sets.items[i]));
    return host_list(session, lists, sets.length);
}

host_term glue_some_sets(glue_session *session, const glue_frame *frame, setshare_value value,
                         uint32_t part, uint64_t skip, uint64_t limit)
{
    return list_sets(session, frame, fetch_sets(session, value, part, skip, limit));
}

static int compare_spans(const void *left, const void *right)
{
    const glue_span *a = left, *b = right;
    for (size_t i = 0; i < a->length && i < b->length; i++)
        if (a->items[i] != b->items[i])
            return a->items[i] < b->items[i] ? -1 : 1;
    return (a->length > b->length) - (a->length < b->length);
}

glue_spans glue_sorted_sets(glue_session *session, setshare_value value, uint32_t part)
{
    glue_spans sets = fetch_sets(session, value, part, 0, UINT64_MAX);
    if (sets.length > 1)
        qsort(GLUE_ARRAY(sets), sizeof *sets.items, compare_spans);
    return sets;
}

host_term glue_all_sets(glue_session *session, const glue_frame *frame, setshare_value value,
                        uint32_t part)
{
    return list_sets(session, frame, glue_sorted_sets(session, value, part));
}

host_term glue_props(glue_session *session, const glue_frame *frame, setshare_value value)
{
    if (value == SETSHARE_BOTTOM)
        return glue_atom(session, "bottom");
    uint32_t domain;
    KERNEL(setshare_domain, value, &domain);
    host_term all[4];
    size_t length = 0;
    all[length++] =
        glue_wrap(session, "cliques", glue_all_sets(session, frame, value, SETSHARE_PART_CLIQUES));
    all[length++] =
        glue_wrap(session, "groups", glue_all_sets(session, frame, value, SETSHARE_PART_GROUPS));
    all[length++] =
        glue_wrap(session, "free", glue_query_set(session, frame, value, setshare_free_vars));
    if (domain == SETSHARE_DOMAIN_SHFRLIN)
        all[length++] = glue_wrap(session, "linear",
                                  glue_query_set(session, frame, value, setshare_linear_vars));
    return host_list(session, all, length);
}
