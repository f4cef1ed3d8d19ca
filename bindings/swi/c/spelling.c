/* A value's sets as text, for the analyser: as lists, those of a large program would not fit in
 * Prolog's stacks. Its lowering/native.pl documents the predicate. */
#include <string.h>

#include "swi.h"

typedef struct {
    char *text;
    size_t length;
} name;
typedef GLUE_VECTOR(name) names;

static names read_names(glue_session *session, host_term list)
{
    glue_terms terms = glue_read_list(session, list);
    names all = {0};
    for (size_t i = 0; i < terms.length; i++) {
        name one;
        swi_require(session, PL_get_nchars(terms.items[i], &one.length, &one.text,
                                           CVT_ATOMIC | CVT_EXCEPTION | REP_UTF8));
        one.text = memcpy(glue_allocate(session, one.length, 1), one.text, one.length);
        GLUE_PUSH(session, &all, one);
    }
    return all;
}

/* "{A,B} {C}", or without `braces` the one set's "A B". */
static host_term spell(glue_session *session, names all, glue_spans sets, bool braces)
{
    enum { BLOCK = 64 }; /* one allocation holds only so many items */
    size_t size = 0;
    for (size_t i = 0; i < sets.length; i++)
        for (size_t j = 0; j < sets.items[i].length; j++)
            size += all.items[sets.items[i].items[j]].length + 3;
    char *text = glue_allocate(session, size / BLOCK + 1, BLOCK), *end = text;
    for (size_t i = 0; i < sets.length; i++) {
        for (size_t j = 0; j < sets.items[i].length; j++) {
            name one = all.items[sets.items[i].items[j]];
            if (end > text)
                *end++ = braces && j > 0 ? ',' : ' ';
            if (braces && j == 0)
                *end++ = '{';
            end = (char *)memcpy(end, one.text, one.length) + one.length;
        }
        if (braces)
            *end++ = '}';
    }
    term_t string = swi_new_term(session);
    swi_require(session, PL_put_chars(string, PL_STRING | REP_UTF8, (size_t)(end - text), text));
    return string;
}

static host_term spell_query(glue_session *session, names all, setshare_value value,
                             glue_query *query)
{
    glue_span set;
    KERNEL(query, value, &set.items, &set.length);
    return spell(session, all, (glue_spans){&set, 1, 1}, false);
}

SWI_GLUED(engine_spelled, spelled, 3)
{
    setshare_value value = glue_read_natural(session, in[0], INT64_MAX), summary;
    names all = read_names(session, in[2]);
    uint32_t width;
    bool abridged;
    KERNEL(setshare_width, value, &width);
    if (width != all.length)
        glue_reject(session, "domain_error", "setshare_arguments", in[2], "expected one for each");
    KERNEL(setshare_summarize, value, glue_read_natural(session, in[1], INT64_MAX), &summary,
           &abridged);
    host_term parts[6];
    parts[0] = spell_query(session, all, summary, setshare_ground_vars);
    parts[1] = spell_query(session, all, summary, setshare_free_vars);
    parts[2] = spell_query(session, all, value, setshare_linear_vars);
    parts[3] = spell(session, all, glue_sorted_sets(session, summary, SETSHARE_PART_GROUPS), true);
    parts[4] = spell(session, all, glue_sorted_sets(session, summary, SETSHARE_PART_CLIQUES), true);
    parts[5] = glue_boolean(session, abridged);
    return host_compound(session, "spelled", GLUE_COUNT(parts), parts);
}

void swi_install_spelling(void)
{
    PL_register_foreign_in_module("setshare_native", "engine_spelled", 4,
                                  (pl_function_t)engine_spelled, PL_FA_VARARGS);
}
