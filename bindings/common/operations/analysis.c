/* A whole analysis: clauses and options in, variants and warnings out. */
#include <stdlib.h>
#include <string.h>

#include "operations.h"

/* A pattern with more sets is given by its cliques. */
enum { MAX_PATTERN_SETS = 4096 };

typedef struct {
    uint64_t module; /* the atom `user` */
    glue_cells cells;
    glue_frame frame;
    GLUE_VECTOR(setshare_predicate) entries;
    bool is_abridged;
} program;

static bool is_named(glue_session *session, host_term term, const char *name, uint32_t arity)
{
    return strcmp(glue_name(session, term, arity), name) == 0;
}

static host_term pair(glue_session *session, const char *name, host_term left, host_term right)
{
    return host_compound(session, name, 2, (host_term[]){left, right});
}

/* ---- Giving the program ---- */

static void name_symbol(glue_session *session, host_term term, setshare_cell *cell)
{
    (void)term;
    const char *name = cell->kind == SETSHARE_CELL_FUNCTOR ? host_name(session, cell->id) : NULL;
    if (name)
        KERNEL(setshare_program_name, cell->id, name);
}

static setshare_cell read_callable(glue_session *session, host_term term)
{
    setshare_cell cell = glue_require_callable(session, term);
    name_symbol(session, term, &cell);
    return cell;
}

static void read_cells(glue_session *session, program *given, host_term term)
{
    given->cells.length = given->frame.variables.length = given->frame.ordered.length = 0;
    glue_append_term(session, &given->cells, &given->frame, term, GLUE_ADD);
}

/* As glue_check, where the culprit is known. */
static void check(glue_session *session, setshare_status status, const char *type, host_term term)
{
    if (status == SETSHARE_ERROR_CLAUSE || status == SETSHARE_ERROR_TERM ||
        status == SETSHARE_ERROR_ARGUMENT)
        glue_expected(session, "domain_error", type, term, setshare_message(session->kernel));
    glue_check(session, status);
}

static void add_clause(glue_session *session, program *given, host_term clause, uint64_t tag)
{
    if (is_named(session, clause, ":-", 1) || is_named(session, clause, "-->", 2))
        glue_reject(session, "domain_error", "setshare_clause", clause,
                    "a directive or a grammar rule is no clause");
    uint32_t number;
    read_cells(session, given, clause);
    check(session,
          setshare_program_add_clause(session->kernel, given->module, GLUE_ARRAY(given->cells), tag,
                                      &number),
          "setshare_clause", clause);
}

static void add_entry(glue_session *session, program *given, host_term goal)
{
    setshare_cell head = read_callable(session, goal);
    uint32_t *modes = glue_allocate(session, head.arity, sizeof *modes);
    for (uint32_t i = 0; i < head.arity; i++)
        modes[i] = glue_read_mode(session, host_argument(session, goal, i));
    KERNEL(setshare_program_add_entry, given->module, head.id, head.arity, modes);
    GLUE_PUSH(session, &given->entries, ((setshare_predicate){given->module, head.id, head.arity}));
}

static setshare_status declare_dynamic(glue_session *session, program *given, host_term indicator)
{
    if (!is_named(session, indicator, "/", 2) ||
        host_inspect(session, host_argument(session, indicator, 0)).arity > 0)
        glue_expected(session, "type_error", "predicate_indicator", indicator,
                      "expected Name/Arity");
    uint64_t name = read_callable(session, host_argument(session, indicator, 0)).id;
    uint64_t arity = glue_read_natural(session, host_argument(session, indicator, 1), UINT32_MAX);
    return setshare_program_declare(session->kernel, given->module, name, (uint32_t)arity,
                                    SETSHARE_PROPERTY_DYNAMIC);
}

static void add_option(glue_session *session, program *given, host_term option)
{
    setshare_status status = SETSHARE_OK;
    if (is_named(session, option, "entry", 1)) {
        add_entry(session, given, host_argument(session, option, 0));
    } else if (is_named(session, option, "dynamic", 1)) {
        status = declare_dynamic(session, given, host_argument(session, option, 0));
    } else if (is_named(session, option, "model", 1)) {
        read_cells(session, given, host_argument(session, option, 0));
        status = setshare_program_add_model(session->kernel, given->module, GLUE_ARRAY(given->cells));
    } else if (!is_named(session, option, "domain", 1)) {
        glue_expected(session, "domain_error", "setshare_option", option,
                      "expected entry(Goal), domain(Name), dynamic(Name/Arity) or model(Rule)");
    }
    check(session, status, "setshare_option", option);
}

static void give(glue_session *session, program *given, glue_terms clauses, glue_terms options)
{
    uint32_t domain = SETSHARE_DOMAIN_SHFR;
    for (size_t i = options.length; i-- > 0;)
        if (is_named(session, options.items[i], "domain", 1))
            domain = glue_read_domain(session, host_argument(session, options.items[i], 0));
    KERNEL(setshare_program_begin, domain);
    session->rewrite = name_symbol;
    given->module = read_callable(session, glue_atom(session, "user")).id;
    for (size_t i = 0; i < clauses.length; i++)
        add_clause(session, given, clauses.items[i], i + 1);
    for (size_t i = 0; i < options.length; i++)
        add_option(session, given, options.items[i]);
    if (given->entries.length == 0) {
        read_cells(session, given,
                   pair(session, ":", glue_atom(session, "$setshare_any_module"),
                        glue_atom(session, "$setshare_anything")));
        KERNEL(setshare_program_add_goal, given->module, GLUE_ARRAY(given->cells), 0, false);
    }
}

/* ---- Results ---- */

/* The engine has ids of its own for the names that it knows and has not been given. */
static host_term symbol(glue_session *session, uint64_t id)
{
    const char *known;
    bool is_own = ~id <= UINT32_MAX && setshare_vocabulary((size_t)~id, &known) == SETSHARE_OK;
    return is_own ? glue_atom(session, known) : host_atom(session, id);
}

static host_term indicator(glue_session *session, const program *given, setshare_predicate key)
{
    host_term plain = pair(session, "/", symbol(session, key.name), host_integer(session, key.arity));
    return key.module == given->module ? plain
                                       : pair(session, ":", symbol(session, key.module), plain);
}

static host_term pattern(glue_session *session, program *given, setshare_value value)
{
    uint64_t groups, cliques;
    bool is_abridged = false;
    KERNEL(setshare_count, value, SETSHARE_PART_GROUPS, &groups);
    KERNEL(setshare_count, value, SETSHARE_PART_CLIQUES, &cliques);
    if (groups > MAX_PATTERN_SETS || cliques > MAX_PATTERN_SETS)
        KERNEL(setshare_summarize, value, MAX_PATTERN_SETS, &value, &is_abridged);
    given->is_abridged |= is_abridged;
    return glue_props(session, NULL, value);
}

static int compare(uint64_t left, uint64_t right)
{
    return (left > right) - (left < right);
}

static int compare_predicates(setshare_predicate left, setshare_predicate right)
{
    return left.name != right.name ? compare(left.name, right.name)
                                   : compare(left.arity, right.arity);
}

static int compare_variants(const void *left, const void *right)
{
    const setshare_variant *const *a = left, *const *b = right;
    int order = compare_predicates((*a)->predicate, (*b)->predicate);
    return order ? order : (*a > *b) - (*a < *b);
}

/* Each predicate stands where its first variant does. */
static host_term predicates(glue_session *session, program *given)
{
    const setshare_variant *variants;
    size_t count, listed = 0;
    KERNEL(setshare_program_variants, &variants, &count);
    const setshare_variant **sorted = glue_allocate(session, count, sizeof *sorted);
    host_term *terms = glue_allocate(session, count, sizeof *terms);
    host_term *places = glue_allocate(session, count, sizeof *places);
    for (size_t i = 0; i < count; i++)
        sorted[i] = variants + i, places[i] = 0;
    qsort(sorted, count, sizeof *sorted, compare_variants);
    for (size_t first = 0, i = 0; i < count; i++) {
        setshare_predicate key = sorted[i]->predicate;
        terms[i] = pair(session, "variant", pattern(session, given, sorted[i]->call),
                        pattern(session, given, sorted[i]->success));
        if (i + 1 < count && compare_predicates(key, sorted[i + 1]->predicate) == 0)
            continue;
        places[sorted[first] - variants] = pair(session, "predicate", indicator(session, given, key),
                                                host_list(session, terms + first, i + 1 - first));
        first = i + 1;
    }
    for (size_t i = 0; i < count; i++)
        if (places[i])
            places[listed++] = places[i];
    return host_list(session, places, listed);
}

static host_term warning(glue_session *session, const program *given, const setshare_note *note)
{
    host_term clause = host_integer(session, note->place.exists ? (int64_t)note->place.tag : 0);
    if (note->kind != SETSHARE_NOTE_UNDEFINED)
        return glue_wrap(session, note->kind == SETSHARE_NOTE_UNKNOWN_GOAL ? "unknown_goal" : "note",
                         clause);
    host_term culprit = indicator(session, given, note->predicate);
    for (size_t i = 0; !note->place.exists && i < given->entries.length; i++)
        if (compare_predicates(given->entries.items[i], note->predicate) == 0)
            glue_reject(session, "existence_error", "procedure", culprit, "no clause defines the entry");
    return pair(session, "undefined", culprit, clause);
}

static host_term warnings(glue_session *session, const program *given)
{
    const setshare_note *notes;
    size_t count;
    bool is_widened;
    glue_terms list = {0};
    KERNEL(setshare_program_notes, &notes, &count);
    for (size_t i = 0; i < count; i++)
        GLUE_PUSH(session, &list, warning(session, given, notes + i));
    KERNEL(setshare_program_is_widened, &is_widened);
    if (is_widened || given->is_abridged)
        GLUE_PUSH(session, &list, glue_atom(session, "widened"));
    return host_list(session, GLUE_ARRAY(list));
}

OPERATION(analyze_clauses)
{
    glue_terms clauses = glue_read_list(session, in[0]), options = glue_read_list(session, in[1]);
    program given = {0};
    setshare_context *own = session->kernel;
    glue_borrow_context(session);
    glue_copy_options(session, own);
    give(session, &given, clauses, options);
    glue_check(session, setshare_program_solve(session->kernel));
    host_term results[2] = {predicates(session, &given)};
    results[1] = warnings(session, &given);
    return host_list(session, results, 2);
}

static const glue_operation operations[] = {{"analyze_clauses", 2, 4, analyze_clauses}};
const glue_table glue_analysis_operations = {operations, GLUE_COUNT(operations)};
