/* Host terms as kernel cells, and host variables as positions in a frame. */
#include <string.h>

#include "glue.h"

const char *glue_name(glue_session *session, host_term term, uint32_t arity)
{
    setshare_cell cell = host_inspect(session, term);
    bool fits = cell.kind == SETSHARE_CELL_FUNCTOR && cell.arity == arity;
    const char *name = fits ? host_name(session, cell.id) : NULL;
    return name ? name : "";
}

setshare_cell glue_require_callable(glue_session *session, host_term goal)
{
    setshare_cell cell = host_inspect(session, goal);
    if (cell.kind != SETSHARE_CELL_FUNCTOR)
        glue_expected(session, "type_error", "callable", goal, "expected a goal");
    return cell;
}

uint64_t glue_read_natural(glue_session *session, host_term term, uint64_t maximum)
{
    setshare_cell cell = host_inspect(session, term);
    if (cell.kind != SETSHARE_CELL_INTEGER)
        glue_expected(session, "type_error", "integer", term, "expected a machine integer");
    if ((int64_t)cell.id < 0)
        glue_reject(session, "domain_error", "not_less_than_zero", term, "the number is negative");
    if (cell.id > maximum)
        glue_reject(session, "domain_error", "setshare_range", term, "the number is too large");
    return cell.id;
}

glue_terms glue_read_list(glue_session *session, host_term list)
{
    glue_terms items = {0};
    host_term rest = list, item;
    while (host_next(session, &rest, &item))
        GLUE_PUSH(session, &items, item);
    if (!host_is_nil(session, rest)) {
        bool partial = host_inspect(session, rest).kind == SETSHARE_CELL_VARIABLE;
        glue_expected(session, "type_error", "list", partial ? rest : list, "expected a list");
    }
    return items;
}

/* Binary search. It tries the end first, since most frames arrive in standard order. */
static bool find_rank(glue_session *session, const glue_frame *frame, host_term variable,
                      glue_lookup lookup, size_t *rank)
{
    size_t low = 0, high = frame->ordered.length;
    size_t probe = lookup == GLUE_ADD ? high - 1 : high / 2;
    while (low < high) {
        host_term held = frame->variables.items[frame->ordered.items[probe]];
        int order = host_compare_variables(session, variable, held);
        if (order == 0) {
            *rank = probe;
            return true;
        }
        if (order < 0)
            high = probe;
        else
            low = probe + 1;
        probe = low + (high - low) / 2;
    }
    *rank = low;
    return false;
}

static setshare_var position_of(glue_session *session, glue_frame *frame, host_term variable,
                                glue_lookup lookup)
{
    size_t rank;
    if (find_rank(session, frame, variable, lookup, &rank))
        return frame->ordered.items[rank];
    if (lookup == GLUE_KNOWN)
        glue_reject(session, "existence_error", "setshare_variable", variable,
                    "unknown variable: the abstract substitution does not describe it");

    setshare_var position = glue_width(frame);
    GLUE_PUSH(session, &frame->variables, variable);
    GLUE_PUSH(session, &frame->ordered, position);
    setshare_var *slot = frame->ordered.items + rank;
    memmove(slot + 1, slot, (position - rank) * sizeof *slot);
    *slot = position;
    return position;
}

setshare_var glue_position(glue_session *session, glue_frame *frame, host_term variable,
                           glue_lookup lookup)
{
    if (host_inspect(session, variable).kind != SETSHARE_CELL_VARIABLE)
        glue_raise(session, glue_wrap(session, "uninstantiation_error", variable),
                   "expected an unbound variable");
    return position_of(session, frame, variable, lookup);
}

static _Noreturn void reject_repeat(glue_session *session, host_term list)
{
    glue_reject(session, "domain_error", "distinct_variables", list, "a variable occurs twice");
}

glue_frame glue_read_frame(glue_session *session, host_term list)
{
    glue_terms variables = glue_read_list(session, list);
    glue_frame frame = {.list = list, .listed = variables.length};
    for (size_t i = 0; i < variables.length; i++)
        if (glue_position(session, &frame, variables.items[i], GLUE_ADD) != i)
            reject_repeat(session, list);
    return frame;
}

host_term glue_frame_list(glue_session *session, const glue_frame *frame)
{
    if (frame->listed > 0 && frame->listed == frame->variables.length)
        return frame->list;
    return host_list(session, GLUE_ARRAY(frame->variables));
}

glue_positions glue_locate(glue_session *session, glue_frame *frame, const glue_frame *part,
                           glue_lookup lookup)
{
    glue_positions positions = {0};
    for (size_t i = 0; i < part->variables.length; i++)
        GLUE_PUSH(session, &positions,
                  position_of(session, frame, part->variables.items[i], lookup));
    return positions;
}

glue_positions glue_read_positions(glue_session *session, glue_frame *frame, host_term list)
{
    glue_terms variables = glue_read_list(session, list);
    size_t most = glue_width(frame) + variables.length;
    bool *seen = memset(glue_allocate(session, most, sizeof *seen), 0, most * sizeof *seen);
    glue_positions positions = {0};
    setshare_var position = 0;
    for (size_t i = 0; i < variables.length; i++, position++) {
        /* Such lists mostly follow the frame, so the next position is tried first. */
        if (position >= glue_width(frame) ||
            host_inspect(session, variables.items[i]).kind != SETSHARE_CELL_VARIABLE ||
            host_compare_variables(session, variables.items[i], frame->variables.items[position]))
            position = glue_position(session, frame, variables.items[i], GLUE_ADD);
        if (seen[position])
            reject_repeat(session, list);
        seen[position] = true;
        GLUE_PUSH(session, &positions, position);
    }
    return positions;
}

typedef struct {
    host_term compound;
    uint32_t next, arity, depth;
} open_compound;

/* Subterms at one depth are disjoint, so testing them only at depths 8, 16, 32...
 * keeps the cost near-linear even for a long list that ends in a variable. */
static bool is_large_and_ground(glue_session *session, host_term term, uint32_t arity,
                                uint32_t depth)
{
    if (!session->is_ground || arity == 0 || depth == 0)
        return false;
    bool worth_testing = depth < 8 ? arity > 64 : (depth & (depth - 1)) == 0;
    return worth_testing && session->is_ground(term);
}

void glue_append_term(glue_session *session, glue_cells *cells, glue_frame *frame,
                      host_term term, glue_lookup lookup)
{
    GLUE_VECTOR(open_compound) open = {0};
    for (uint32_t depth = 0;;) {
        setshare_cell cell = host_inspect(session, term);
        if (cell.kind == SETSHARE_CELL_VARIABLE)
            cell.id = position_of(session, frame, term, lookup);
        else if (session->rewrite)
            session->rewrite(session, term, &cell);
        else if (is_large_and_ground(session, term, cell.arity, depth))
            cell = (setshare_cell){SETSHARE_CELL_OPAQUE, 0, 0};
        GLUE_PUSH(session, cells, cell);
        if (cell.arity > 0)
            GLUE_PUSH(session, &open, ((open_compound){term, 0, cell.arity, depth}));
        if (open.length == 0)
            return;
        open_compound *parent = &open.items[open.length - 1];
        term = host_argument(session, parent->compound, parent->next++);
        depth = parent->depth + 1;
        if (parent->next == parent->arity)
            open.length--;
    }
}

glue_cells glue_read_term(glue_session *session, glue_frame *frame, host_term term,
                          glue_lookup lookup)
{
    glue_cells cells = {0};
    glue_append_term(session, &cells, frame, term, lookup);
    return cells;
}

glue_frame glue_term_variables(glue_session *session, host_term term)
{
    glue_frame frame = {0};
    glue_read_term(session, &frame, term, GLUE_ADD);
    return frame;
}
