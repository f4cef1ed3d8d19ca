/* The engine, one request at a time, for the analyser. Its lowering/native.pl documents these
 * predicates. They work in the session of library(setshare/steps), which reads their values. */
#include <stdlib.h>
#include <string.h>

#include "swi.h"

#define GLUED(name, inputs) SWI_GLUED(engine_##name, name, inputs)

/* ---- Symbols. An id is an atom, and a string's is the atom of its text with a mark. ---- */

static const uint64_t STRING = UINT64_C(1) << 62;
/* Stands for all floats and large numbers, so that they equal each other and are no names. */
static const uint64_t NUMBER = UINT64_C(1) << 61;

static swi_analysis *current(glue_session *session)
{
    swi_analysis *analysis = ((swi_session *)session)->analysis;
    if (!analysis)
        glue_raise(session, glue_atom(session, "system_error"), "no analysis is open");
    return analysis;
}

/* The atom has been registered for the analysis, which lets it go at its end. */
static atom_t adopt(glue_session *session, atom_t atom)
{
    swi_analysis *analysis = current(session);
    if (analysis->atom_count == analysis->atom_capacity) {
        size_t capacity = 2 * analysis->atom_capacity + 1024;
        atom_t *atoms = realloc(analysis->atoms, capacity * sizeof *atoms);
        if (!atoms) {
            PL_unregister_atom(atom);
            glue_exhausted(session, "memory", "out of memory");
        }
        analysis->atoms = atoms;
        analysis->atom_capacity = capacity;
    }
    return analysis->atoms[analysis->atom_count++] = atom;
}

static atom_t hold(glue_session *session, atom_t atom)
{
    PL_register_atom(atom);
    return adopt(session, atom);
}

static void make_symbol(glue_session *session, host_term term, setshare_cell *cell)
{
    size_t length;
    pl_wchar_t *text;
    if (cell->kind == SETSHARE_CELL_FUNCTOR) {
        hold(session, (atom_t)cell->id);
    } else if (cell->kind == SETSHARE_CELL_OPAQUE) {
        *cell = (setshare_cell){SETSHARE_CELL_FUNCTOR, 0, NUMBER};
        if (PL_get_wchars(term, &length, &text, CVT_STRING | BUF_MALLOC)) {
            atom_t atom = PL_new_atom_wchars(length, text);
            PL_free(text);
            cell->id = STRING | adopt(session, atom);
        }
    }
}

static glue_cells read_term(glue_session *session, host_term term)
{
    glue_frame frame = {0};
    session->rewrite = make_symbol;
    return glue_read_term(session, &frame, term, GLUE_ADD);
}

static uint64_t read_symbol(glue_session *session, host_term term)
{
    setshare_cell cell = host_inspect(session, term);
    make_symbol(session, term, &cell);
    return cell.id;
}

/* The name of the empty list, or of a list cell. No text spells the first. */
static atom_t list_name(glue_session *session, bool is_cell)
{
    term_t list = swi_new_term(session);
    swi_require(session, is_cell ? PL_put_list(list) : PL_put_nil(list));
    return (atom_t)host_inspect(session, list).id;
}

static term_t symbol(glue_session *session, uint64_t id)
{
    term_t term = swi_new_term(session);
    size_t length;
    if (id == NUMBER) {
        swi_require(session, PL_put_float(term, 0.0));
    } else if (id & STRING) {
        term_t atom = symbol(session, id ^ STRING);
        pl_wchar_t *text;
        swi_require(session, PL_get_wchars(atom, &length, &text, CVT_ATOM | BUF_MALLOC));
        int done = PL_unify_wchars(term, PL_STRING, length, text);
        PL_free(text);
        swi_require(session, done);
    } else {
        swi_require(session, PL_put_atom(term, (atom_t)id));
    }
    return term;
}

/* Built from the last cell on, so that arguments lie ready on a stack. Its variables are numbered
 * as they first occur. */
static term_t build(glue_session *session, const setshare_cell *cells, size_t length)
{
    term_t variables = PL_new_term_refs((int)length), end = PL_new_term_refs((int)length + 1);
    swi_require(session, variables && end);
    term_t top = end += length + 1;
    while (length > 0) {
        setshare_cell cell = cells[--length];
        term_t term = cell.kind == SETSHARE_CELL_INTEGER ? host_integer(session, (int64_t)cell.id)
                                                         : swi_new_term(session);
        if (cell.kind == SETSHARE_CELL_VARIABLE) {
            swi_require(session, PL_unify(term, variables + cell.id));
        } else if (cell.kind == SETSHARE_CELL_FUNCTOR && cell.arity == 0) {
            term = symbol(session, cell.id);
        } else if (cell.kind == SETSHARE_CELL_FUNCTOR) {
            /* A closure that is no atom has been given arguments. Such a goal raises an error. */
            atom_t name = cell.id & (STRING | NUMBER) ? list_name(session, false) : (atom_t)cell.id;
            functor_t functor = PL_new_functor(name, cell.arity);
            swi_require(session, PL_cons_functor_v(term, functor, top));
            top += cell.arity;
        }
        swi_require(session, PL_put_term(--top, term));
    }
    return top;
}

/* ---- Predicates, as Module:Name/Arity ---- */

static setshare_predicate read_key(glue_session *session, host_term key)
{
    host_term indicator = host_argument(session, key, 1);
    uint64_t arity = glue_read_natural(session, host_argument(session, indicator, 1), UINT32_MAX);
    uint64_t name = read_symbol(session, host_argument(session, indicator, 0));
    return (setshare_predicate){read_symbol(session, host_argument(session, key, 0)), name,
                                (uint32_t)arity};
}
#define KEY(key) (key).module, (key).name, (key).arity

#define TERM(name, ...)                                                                         \
    host_compound(session, name, GLUE_COUNT(((host_term[]){__VA_ARGS__})),                      \
                  (host_term[]){__VA_ARGS__})

static host_term integer(glue_session *session, uint64_t number)
{
    return host_integer(session, (int64_t)number);
}

static host_term key_term(glue_session *session, setshare_predicate key)
{
    host_term indicator = TERM("/", symbol(session, key.name), integer(session, key.arity));
    return TERM(":", symbol(session, key.module), indicator);
}

static host_term place_term(glue_session *session, setshare_place place)
{
    if (!place.exists || place.tag == UINT64_MAX)
        return glue_atom(session, place.exists ? "nowhere" : "none");
    return TERM("place", integer(session, place.tag), integer(session, place.offset));
}

typedef struct {
    const char *name;
    uint32_t number;
} constant;

/* The number of an atom in `table`, which ends with a NULL name. An integer stands for itself. */
static uint32_t read_constant(glue_session *session, host_term term, const constant *table)
{
    for (const char *name = glue_name(session, term, 0); table->name; table++)
        if (strcmp(name, table->name) == 0)
            return table->number;
    return (uint32_t)glue_read_natural(session, term, UINT32_MAX);
}

static const uint32_t *read_constants(glue_session *session, host_term list, uint32_t count,
                                      const constant *table)
{
    glue_terms terms = glue_read_list(session, list);
    if (terms.length != count)
        glue_reject(session, "domain_error", "setshare_arguments", list, "expected one for each");
    uint32_t *numbers = glue_allocate(session, count, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] = read_constant(session, terms.items[i], table);
    return numbers;
}

/* ---- Giving a program ---- */

GLUED(enter_analysis, 0)
{
    (void)in;
    swi_analysis *analysis = calloc(1, sizeof *analysis);
    setshare_context *outer_kernel = session->kernel;
    session->kernel = NULL;
    if (!analysis || !swi_renew_context(session)) {
        session->kernel = outer_kernel;
        free(analysis);
        glue_exhausted(session, "memory", "no memory for a context");
    }
    analysis->outer_kernel = outer_kernel;
    analysis->outer = ((swi_session *)session)->analysis;
    ((swi_session *)session)->analysis = analysis;
    return glue_truth(session, true);
}

GLUED(leave_analysis, 0)
{
    (void)in;
    current(session);
    swi_end_analysis((swi_session *)session, true);
    return glue_truth(session, true);
}

GLUED(begin_program, 1)
{
    KERNEL(setshare_program_begin, glue_read_domain(session, in[0]));
    const char *name;
    for (size_t i = 0; setshare_vocabulary(i, &name) == SETSHARE_OK; i++) {
        atom_t atom = strcmp(name, "[]") == 0 || strcmp(name, ".") == 0
                          ? list_name(session, *name == '.')
                          : adopt(session, PL_new_atom(name));
        KERNEL(setshare_program_name, atom, name);
    }
    return glue_truth(session, true);
}

GLUED(set, 2)
{
    static const constant settings[] = {{"max_variants", SETSHARE_SETTING_MAX_VARIANTS},
                                        {"max_updates", SETSHARE_SETTING_MAX_UPDATES},
                                        {"max_steps", SETSHARE_SETTING_MAX_STEPS},
                                        {"closed", SETSHARE_SETTING_CLOSED},
                                        {NULL, 0}};
    KERNEL(setshare_program_set, read_constant(session, in[0], settings),
           glue_read_natural(session, in[1], INT64_MAX));
    return glue_truth(session, true);
}

GLUED(add_clause, 3)
{
    glue_cells clause = read_term(session, in[1]);
    uint32_t number;
    setshare_status status =
        setshare_program_add_clause(session->kernel, read_symbol(session, in[0]), GLUE_ARRAY(clause),
                                    glue_read_natural(session, in[2], INT64_MAX), &number);
    glue_truth(session, status != SETSHARE_ERROR_CLAUSE);
    glue_check(session, status);
    return integer(session, number);
}

GLUED(add_goal, 4)
{
    glue_cells goal = read_term(session, in[1]);
    setshare_status status =
        setshare_program_add_goal(session->kernel, read_symbol(session, in[0]), GLUE_ARRAY(goal),
                                  glue_read_natural(session, in[2], INT64_MAX),
                                  strcmp(glue_name(session, in[3], 0), "hidden") == 0);
    glue_truth(session, status != SETSHARE_ERROR_CLAUSE);
    glue_check(session, status);
    return glue_truth(session, true);
}

GLUED(add_model, 2)
{
    glue_cells model = read_term(session, in[1]);
    KERNEL(setshare_program_add_model, read_symbol(session, in[0]), GLUE_ARRAY(model));
    return glue_truth(session, true);
}

GLUED(add_entry, 2)
{
    static const constant modes[] = {
        {"+", SETSHARE_MODE_GROUND}, {"-", SETSHARE_MODE_FREE}, {"?", SETSHARE_MODE_ANY}, {NULL, 0}};
    setshare_predicate key = read_key(session, in[0]);
    KERNEL(setshare_program_add_entry, KEY(key), read_constants(session, in[1], key.arity, modes));
    return glue_truth(session, true);
}

GLUED(declare, 2)
{
    static const constant properties[] = {{"dynamic", SETSHARE_PROPERTY_DYNAMIC},
                                          {"open", SETSHARE_PROPERTY_OPEN},
                                          {"library", SETSHARE_PROPERTY_LIBRARY},
                                          {"expanded", SETSHARE_PROPERTY_EXPANDED},
                                          {NULL, 0}};
    setshare_predicate key = read_key(session, in[0]);
    KERNEL(setshare_program_declare, KEY(key), read_constant(session, in[1], properties));
    return glue_truth(session, true);
}

GLUED(declare_arguments, 2)
{
    static const constant kinds[] = {{"data", SETSHARE_ARGUMENT_DATA},
                                     {"qualified", SETSHARE_ARGUMENT_QUALIFIED},
                                     {"grammar", SETSHARE_ARGUMENT_GRAMMAR},
                                     {NULL, 0}};
    setshare_predicate key = read_key(session, in[0]);
    KERNEL(setshare_program_declare_arguments, KEY(key),
           read_constants(session, in[1], key.arity, kinds));
    return glue_truth(session, true);
}

GLUED(declare_alias, 2)
{
    setshare_predicate key = read_key(session, in[0]), target = read_key(session, in[1]);
    KERNEL(setshare_program_declare_alias, KEY(key), target.module, target.name);
    return glue_truth(session, true);
}

GLUED(next_request, 0)
{
    (void)in;
    setshare_request request;
    KERNEL(setshare_program_next_request, &request);
    if (request.kind == SETSHARE_REQUEST_NONE)
        return glue_atom(session, "none");
    host_term key = key_term(session, request.predicate);
    return request.kind == SETSHARE_REQUEST_DEFINITION
               ? TERM("definition", key)
               : TERM("model", key, build(session, request.goal, request.goal_length));
}

/* ---- Results ---- */

GLUED(solve, 0)
{
    (void)in;
    glue_check(session, setshare_program_solve(session->kernel));
    return glue_truth(session, true);
}

GLUED(is_widened, 0)
{
    (void)in;
    bool is_widened;
    KERNEL(setshare_program_is_widened, &is_widened);
    return glue_truth(session, is_widened);
}

GLUED(variants, 0)
{
    (void)in;
    const setshare_variant *all;
    size_t length;
    KERNEL(setshare_program_variants, &all, &length);
    host_term *terms = glue_allocate(session, length, sizeof *terms);
    for (size_t i = 0; i < length; i++)
        terms[i] = TERM("variant", integer(session, i + 1), key_term(session, all[i].predicate),
                        integer(session, all[i].call), integer(session, all[i].success),
                        place_term(session, all[i].site),
                        integer(session, all[i].caller == SETSHARE_END ? 0 : all[i].caller + 1),
                        place_term(session, all[i].via));
    return host_list(session, terms, length);
}

GLUED(notes, 0)
{
    (void)in;
    const setshare_note *all;
    size_t length;
    KERNEL(setshare_program_notes, &all, &length);
    host_term *terms = glue_allocate(session, length, sizeof *terms);
    for (size_t i = 0; i < length; i++) {
        host_term event = all[i].kind == SETSHARE_NOTE_HOST
                              ? build(session, all[i].term, all[i].term_length)
                          : all[i].kind == SETSHARE_NOTE_UNDEFINED
                              ? TERM("undefined", key_term(session, all[i].predicate))
                              : glue_atom(session, "unknown_goal");
        terms[i] = TERM("note", event, place_term(session, all[i].place));
    }
    return host_list(session, terms, length);
}

GLUED(points, 2)
{
    static const constant details[] = {
        {"all", SETSHARE_DETAIL_ALL}, {"live", SETSHARE_DETAIL_LIVE}, {NULL, 0}};
    const setshare_point *all;
    size_t length;
    uint32_t detail = read_constant(session, in[1], details);
    KERNEL(setshare_program_points, (uint32_t)glue_read_natural(session, in[0], UINT32_MAX), detail,
           &all, &length);
    host_term *terms = glue_allocate(session, length, sizeof *terms);
    for (size_t i = 0; i < length; i++) {
        host_term moment =
            all[i].is_call ? TERM("call", key_term(session, all[i].callee))
            : detail == SETSHARE_DETAIL_ALL
                ? TERM("exit", glue_atom(session, "all"))
                : TERM("exit", glue_set(session, NULL, all[i].vars, all[i].vars_length));
        terms[i] = TERM("point", integer(session, all[i].variant + 1),
                        integer(session, all[i].offset), moment, integer(session, all[i].value));
    }
    return host_list(session, terms, length);
}

GLUED(collect_above, 1)
{
    uint64_t bytes;
    KERNEL(setshare_statistic, SETSHARE_STATISTIC_MEMORY, &bytes);
    if (bytes > glue_read_natural(session, in[0], INT64_MAX))
        KERNEL(setshare_collect, NULL, 0);
    return glue_truth(session, true);
}

GLUED(sharers, 2)
{
    const setshare_var *vars;
    size_t length;
    KERNEL(setshare_sharers, glue_read_natural(session, in[0], INT64_MAX),
           glue_read_number(session, in[1], UINT32_MAX), &vars, &length);
    return glue_set(session, NULL, vars, length);
}

#define REGISTER(name, arity)                                                                   \
    PL_register_foreign_in_module("setshare_native", "engine_" #name, arity,                    \
                                  (pl_function_t)engine_##name, PL_FA_VARARGS)

SWI_ENTRY_POINT install_setshare_engine(void)
{
    swi_begin_life();
    swi_install_spelling();
    REGISTER(enter_analysis, 0);
    REGISTER(leave_analysis, 0);
    REGISTER(begin_program, 1);
    REGISTER(set, 2);
    REGISTER(add_clause, 4);
    REGISTER(add_goal, 4);
    REGISTER(add_model, 2);
    REGISTER(add_entry, 2);
    REGISTER(declare, 2);
    REGISTER(declare_arguments, 2);
    REGISTER(declare_alias, 2);
    REGISTER(next_request, 1);
    REGISTER(solve, 0);
    REGISTER(is_widened, 0);
    REGISTER(variants, 1);
    REGISTER(notes, 1);
    REGISTER(points, 3);
    REGISTER(collect_above, 1);
    REGISTER(sharers, 3);
}
