/* The lattice, normal forms and widenings. */
#include "operations.h"

typedef struct {
    glue_frame frame;
    setshare_value left, right;
} operands;

static operands read_operands(glue_session *session, const host_term *in)
{
    glue_asub left = glue_read_asub(session, in[0]), right = glue_read_asub(session, in[1]);
    if (is_bottom(&left))
        return (operands){right.frame, left.value, right.value};
    return (operands){left.frame, left.value, glue_align(session, &right, &left.frame)};
}

static host_term combine(glue_session *session, const host_term *in,
                         setshare_status (*function)(setshare_context *, setshare_value,
                                                     setshare_value, setshare_value *))
{
    operands both = read_operands(session, in);
    setshare_value value;
    KERNEL(function, both.left, both.right, &value);
    return glue_make_asub(session, &both.frame, value);
}

static host_term relate(glue_session *session, const host_term *in,
                        setshare_status (*function)(setshare_context *, setshare_value,
                                                    setshare_value, bool *))
{
    operands both = read_operands(session, in);
    bool holds;
    KERNEL(function, both.left, both.right, &holds);
    return glue_truth(session, holds);
}

OPERATION(lub) { return combine(session, in, setshare_lub); }
OPERATION(glb) { return combine(session, in, setshare_glb); }
OPERATION(leq) { return relate(session, in, setshare_leq); }
OPERATION(equal) { return relate(session, in, setshare_equal); }

OPERATION(hash)
{
    glue_asub asub = glue_read_asub(session, in[0]);
    glue_sort(session, &asub);
    uint64_t bits;
    KERNEL(setshare_hash, asub.value, &bits);
    return host_integer(session, (int64_t)(bits >> 9 & glue_largest_integer(session)));
}

static host_term rewrite(glue_session *session, const host_term *in,
                         setshare_status (*function)(setshare_context *, setshare_value,
                                                     setshare_value *))
{
    glue_asub asub = glue_read_asub(session, in[0]);
    KERNEL(function, asub.value, &asub.value);
    return asub_term(session, &asub);
}

OPERATION(minimize) { return rewrite(session, in, setshare_minimize); }
OPERATION(regularize) { return rewrite(session, in, setshare_regularize); }
OPERATION(normalize) { return rewrite(session, in, setshare_normalize); }

OPERATION(widen)
{
    glue_asub asub = glue_read_asub(session, in[1]);
    return glue_make_asub(session, &asub.frame, glue_widen(session, in[0], asub.value));
}

OPERATION(summarize)
{
    uint64_t limit = glue_read_natural(session, in[0], INT64_MAX);
    glue_asub asub = glue_read_asub(session, in[1]);
    bool abridged;
    KERNEL(setshare_summarize, asub.value, limit, &asub.value, &abridged);
    host_term both[] = {asub_term(session, &asub), glue_boolean(session, abridged)};
    return host_list(session, both, 2);
}

static const glue_operation operations[] = {
    {"equal", 2, 2, equal},
    {"glb", 2, 3, glb},
    {"hash", 1, 2, hash},
    {"leq", 2, 2, leq},
    {"lub", 2, 3, lub},
    {"minimize", 1, 2, minimize},
    {"normalize", 1, 2, normalize},
    {"regularize", 1, 2, regularize},
    {"summarize", 2, 4, summarize},
    {"widen", 2, 3, widen},
};
const glue_table glue_lattice_operations = {operations, GLUE_COUNT(operations)};
