// A random program for the engine, with every kind of declaration, and then its results.
#include "fuzz.h"

enum { MODULES = 2, NAMES = 4, MAX_ARITY = 3, VARIABLES = 5, MAX_REQUESTS = 30 };

static size_t words;

// The id that the engine gives to a name of its own.
static uint64_t word(const char *text) {
  const char *name;
  for (size_t index = 0;; index++) {
    OK(setshare_vocabulary(index, &name));
    if (strcmp(name, text) == 0) return UINT64_MAX - index;
  }
}

static uint64_t some_name(void) { return one_in(3) ? UINT64_MAX - below((uint32_t)words) : below(NAMES); }

static void append_goal(cell_list *term, uint32_t depth);

static void append_data(cell_list *term, uint32_t depth) {
  if (!one_in(3)) {
    append(term, SETSHARE_CELL_VARIABLE, 0, mostly_below(VARIABLES));
  } else if (depth == 0 || one_in(4)) {
    append(term, SETSHARE_CELL_FUNCTOR + below(3), 0, below(NAMES));
  } else if (one_in(3)) {
    append(term, SETSHARE_CELL_FUNCTOR, 2, word("."));
    append_data(term, depth - 1);
    append_data(term, depth - 1);
  } else {
    append_goal(term, depth - 1);
  }
}

static void append_call(cell_list *term, uint64_t name, uint32_t arity, uint32_t depth) {
  append(term, SETSHARE_CELL_FUNCTOR, arity, name);
  for (uint32_t i = 0; i < arity; i++) append_data(term, depth);
}

static void append_goal(cell_list *term, uint32_t depth) {
  static const char *const control[] = {",", ",", ",", ";", "->", "*->", ":", "^", "forall"};
  if (depth > 0 && one_in(2)) {
    append(term, SETSHARE_CELL_FUNCTOR, 2, word(control[below(LENGTH(control))]));
    append_goal(term, depth - 1);
    append_goal(term, depth - 1);
  } else if (one_in(10)) {
    append_data(term, 0);
  } else {
    // The engine's first names are its control constructs, and the goals of models.
    const uint64_t name = one_in(3) ? UINT64_MAX - below(64) : some_name();
    append_call(term, name, name < NAMES && !one_in(9) ? name % (MAX_ARITY + 1) : below(4), depth);
  }
}

static void add_clause(uint64_t module, uint64_t name, uint32_t arity, uint32_t *number) {
  cell_list clause;
  const bool is_fact = one_in(3);
  clause.length = 0;
  if (!is_fact) append(&clause, SETSHARE_CELL_FUNCTOR, 2, word(one_in(9) ? "=>" : ":-"));
  append_call(&clause, name, arity, 1);
  if (!is_fact) append_goal(&clause, 3);
  maybe_spoil(&clause);
  TRY(setshare_program_add_clause, module, LIST(clause), seed, number);
}

static void add_model(uint64_t module, const setshare_cell *goal, size_t length) {
  cell_list model;
  model.length = 0;
  append(&model, SETSHARE_CELL_FUNCTOR, 2, word(":-"));
  for (size_t i = 0; i < length; i++) append(&model, goal[i].kind, goal[i].arity, goal[i].id);
  append_goal(&model, 2);
  maybe_spoil(&model);
  TRY(setshare_program_add_model, module, LIST(model));
}

static void describe(uint64_t module, uint64_t name, uint32_t arity, uint32_t *number) {
  const setshare_cell general[] = {FUNCTOR(name, arity), VARIABLE(0), VARIABLE(1), VARIABLE(2)};
  const effect_list effects = some_effects(arity);
  uint32_t kinds[MAX_ARITY], modes[MAX_ARITY];
  for (size_t i = 0; i < MAX_ARITY; i++) {
    kinds[i] = mostly_below(3);
    if (one_in(2)) kinds[i] += SETSHARE_ARGUMENT_DATA;
    modes[i] = mostly_below(3);
  }
  const uint32_t other = below(MODULES);
  cell_list goal;
  goal.length = 0;
  switch (below(20)) {
    case 0:
    case 1: TRY(setshare_program_declare, module, name, arity, mostly_below(4)); break;
    case 2: TRY(setshare_program_declare_arguments, module, name, arity, kinds); break;
    case 3: TRY(setshare_program_declare_builtin, module, name, arity, LIST(effects)); break;
    case 4: TRY(setshare_program_declare_alias, module, name, arity, other, some_name()); break;
    case 5: add_model(module, general, 1 + arity); break;
    case 6:
    case 7:
    case 8: TRY(setshare_program_add_entry, module, name, arity, modes); break;
    case 9:
      append_goal(&goal, 2);
      maybe_spoil(&goal);
      TRY(setshare_program_add_goal, module, LIST(goal), 0, one_in(2));
      break;
    default: add_clause(module, name, arity, number);
  }
}

static void answer_requests(uint32_t *number) {
  setshare_request request;
  for (int i = 0; i < MAX_REQUESTS && TRY(setshare_program_next_request, &request); i++) {
    const setshare_predicate asked = request.predicate;
    if (request.kind == SETSHARE_REQUEST_NONE) return;
    if (request.kind == SETSHARE_REQUEST_MODEL) {
      if (!one_in(4)) add_model(asked.module, request.goal, request.goal_length);
    } else if (asked.arity <= MAX_ARITY) {
      while (!one_in(3)) describe(asked.module, asked.name, asked.arity, number);
    }
  }
}

static void read_results(uint32_t clauses) {
  const setshare_variant *variants;
  const setshare_note *notes;
  const setshare_point *points;
  size_t length;
  uint32_t width;
  bool is_widened;
  TRY(setshare_program_is_widened, &is_widened);
  if (one_in(4)) TRY(setshare_collect, NONE);
  if (TRY(setshare_program_variants, &variants, &length)) {
    for (size_t i = 0; i < length; i++) {
      CHECK(TRY(setshare_width, variants[i].call, &width) && width == variants[i].predicate.arity);
      CHECK(variants[i].caller == END || variants[i].caller < i);
    }
  }
  if (TRY(setshare_program_notes, &notes, &length)) {
    while (length-- > 0) read_reply(notes[length].term, notes[length].term_length * sizeof *notes->term);
  }
  for (int i = 0; i < 3; i++) {
    const uint32_t clause = mostly_below(clauses);
    if (!TRY(setshare_program_points, clause, mostly_below(2), &points, &length)) continue;
    while (length-- > 0) read_reply(points[length].vars, points[length].vars_length * sizeof *points->vars);
  }
}

void analyse_a_program(void) {
  const char *text;
  uint32_t number = 0;
  while (setshare_vocabulary(words, &text) == SETSHARE_OK) words++;
  // Without a new beginning, it adds to a program that has been solved.
  if (!one_in(10)) TRY(setshare_program_begin, mostly_below(SETSHARE_DOMAIN_SHFRLIN + 1));
  while (one_in(3)) {
    const uint32_t setting = mostly_below(4);
    TRY(setshare_program_set, setting, mostly_below(setting == SETSHARE_SETTING_MAX_STEPS ? 500 : 3));
  }
  if (one_in(10)) {
    OK(setshare_vocabulary(below((uint32_t)words), &text));
    TRY(setshare_program_name, some_name(), text);
  }
  for (uint32_t count = below(40); count > 0; count--) {
    const uint64_t module = one_in(4) ? below(MODULES) : 0, name = one_in(9) ? some_name() : below(NAMES);
    describe(module, name, (one_in(9) ? below(4) : name) % (MAX_ARITY + 1), &number);
  }
  if (one_in(2)) answer_requests(&number);
  if (!one_in(20)) outcome(setshare_program_solve(context), "setshare_program_solve");
  read_results(number + 1);
}
