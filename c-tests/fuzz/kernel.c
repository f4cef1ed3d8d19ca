// One random call of the kernel, on values and steps that earlier calls have made.
#include "fuzz.h"

// The pools outlive collections and contexts, so some of their handles are stale or foreign.
static uint64_t values[POOL], steps[POOL];

static uint64_t some_handle(const uint64_t *pool) {
  if (!one_in(60)) return pool[below(POOL)];
  const uint64_t others[] = {0, SETSHARE_BOTTOM, seed, values[0], steps[0], values[0] + 1};
  return others[below(LENGTH(others))];
}

// Around each width at which the kernel changes its form.
static uint32_t some_width(void) {
  const uint32_t starts[] = {0, 0, 0, 3, 3, 30, 62, 130};
  const uint32_t start = starts[below(LENGTH(starts))];
  return start + mostly_below(6) % (END - start);
}

static void append_term(cell_list *term, uint32_t width, uint32_t depth) {
  if (width > 0 && !one_in(3)) {
    append(term, SETSHARE_CELL_VARIABLE, 0, mostly_below(width));
  } else if (one_in(4)) {
    append(term, one_in(2) ? SETSHARE_CELL_INTEGER : SETSHARE_CELL_OPAQUE, 0, 1);
  } else {
    const uint32_t arity = depth ? below(4) : 0;
    append(term, SETSHARE_CELL_FUNCTOR, arity, below(2));
    for (uint32_t i = 0; i < arity; i++) append_term(term, width, depth - 1);
  }
}

static cell_list some_goal(uint32_t width, uint32_t arity) {
  cell_list goal;
  goal.length = 0;
  append(&goal, SETSHARE_CELL_FUNCTOR, arity, 0);
  for (uint32_t i = 0; i < arity; i++) append_term(&goal, width, 2);
  maybe_spoil(&goal);
  return goal;
}

// They are distinct, unless they are spoilt.
static number_list some_vars(uint32_t width) {
  number_list vars;
  const uint32_t first = below(width), most = width < 8 ? width : one_in(4) ? MAX_ITEMS : 8;
  vars.length = below((most < width ? most : width) + 1);
  for (size_t i = 0; i < vars.length; i++) vars.items[i] = (uint32_t)((first + i) % width);
  if (vars.length > 0 && one_in(20)) vars.items[0] = mostly_below(width);
  return vars;
}

static number_list some_sets(uint32_t width) {
  number_list sets;
  sets.length = width ? below(one_in(4) ? MAX_ITEMS : 12) : 0;
  for (size_t i = 0; i < sets.length; i++) sets.items[i] = one_in(3) ? END : mostly_below(width);
  if (sets.length > 0 && !one_in(50)) sets.items[sets.length - 1] = END;
  return sets;
}

static bool make(setshare_value *made) {
  const uint32_t domain = mostly_below(SETSHARE_DOMAIN_SHFRLIN + 1), width = some_width();
  if (one_in(4)) return TRY(setshare_top, domain, width, made);
  if (one_in(3)) return TRY(setshare_fresh, domain, width, made);
  const number_list cliques = some_sets(one_in(3) ? width : 0), groups = some_sets(width);
  return TRY(setshare_new, domain, width, LIST(cliques), LIST(groups), groups.items,
             groups.length > 0 && one_in(2), made);
}

static bool execute(setshare_value value, uint32_t width, setshare_value *made) {
  const uint32_t arity = below(4), other = below(5);
  const cell_list goal = some_goal(width, arity), twin = some_goal(width, arity);
  const cell_list head = some_goal(other, arity);
  const number_list vars = some_vars(width), keep = some_vars(width + other);
  const effect_list effects = some_effects(arity);
  setshare_step *step = &steps[below(POOL)];
  setshare_value part;
  switch (below(14)) {
    case 0: return TRY(setshare_project, value, LIST(vars), made);
    case 1: return TRY(setshare_augment, value, mostly_below(4), made);
    case 2: return TRY(setshare_amgu, value, mostly_below(width), LIST(goal), made);
    case 3: return TRY(setshare_unify, value, LIST(goal), LIST(twin), made);
    case 4: return TRY(setshare_call2entry, value, LIST(goal), LIST(head), other, made);
    case 5: return TRY(setshare_exit2succ, value, LIST(head), LIST(goal), other, made);
    case 6: return TRY(setshare_fact, value, LIST(goal), LIST(head), made);
    case 7: return TRY(setshare_unknown_call, value, LIST(vars), made);
    case 8: return TRY(setshare_apply, value, LIST(goal), LIST(effects), made);
    case 9: return TRY(setshare_assume_linear, value, LIST(vars), made);
    case 10:
      return TRY(setshare_project, value, LIST(vars), &part) &&
             TRY(setshare_extend, value, LIST(vars), one_in(9) ? some_handle(values) : part, made);
    case 11:
      return TRY(setshare_prepare_effects, width, LIST(goal), LIST(effects), LIST(keep), step) &&
             TRY(setshare_run, *step, value, made);
    case 12:
      return TRY(setshare_prepare_call, width, LIST(goal), LIST(keep), step) &&
             TRY(setshare_enter, *step, value, &part) && TRY(setshare_leave, *step, value, part, made);
    default:
      *step = some_handle(steps);
      return one_in(2) ? TRY(setshare_run, *step, value, made)
                       : TRY(setshare_leave, *step, value, some_handle(values), made);
  }
}

// Bytes come back as the same value. Damaged ones are refused.
static bool store(setshare_value value, setshare_value *made) {
  const uint8_t *bytes;
  size_t length;
  if (!TRY(setshare_serialize, value, &bytes, &length)) return false;
  if (one_in(2)) {
    CHECK(!TRY(setshare_deserialize, bytes, length, made) || *made == value);
    return false;
  }
  uint8_t *damaged = malloc(length);
  CHECK(damaged);
  memcpy(damaged, bytes, length);
  if (one_in(2)) {
    length = below((uint32_t)length);
  } else {
    const uint32_t place = below((uint32_t)length);
    damaged[place] ^= (uint8_t)(1 + below(255));
  }
  CHECK(!TRY(setshare_deserialize, damaged, length, made));
  free(damaged);
  return false;
}

static bool combine(setshare_value value, setshare_value other, setshare_value *made) {
  const uint32_t number = mostly_below(101);
  bool abridged;
  switch (below(10)) {
    case 0: return TRY(setshare_convert, value, mostly_below(SETSHARE_DOMAIN_SHFRLIN + 1), made);
    case 1: return TRY(setshare_product, value, other, made);
    case 2: return TRY(setshare_minimize, value, made);
    case 3: return TRY(setshare_regularize, value, made);
    case 4: return TRY(setshare_normalize, value, made);
    case 5: return TRY(setshare_widen, value, mostly_below(4), number, made);
    case 6: return TRY(setshare_summarize, value, number, made, &abridged);
    case 7: return TRY(setshare_lub, value, other, made);
    case 8: return TRY(setshare_glb, value, other, made);
    default: return store(value, made);
  }
}

static void ask(setshare_value value, uint32_t width, setshare_value other) {
  const uint32_t var = mostly_below(width), part = mostly_below(3), limit = below(20);
  const setshare_var *vars = NULL;
  const char *text = "";
  size_t length = 0;
  uint64_t number;
  uint32_t domain;
  bool holds;
  switch (below(16)) {
    case 0: TRY(setshare_domain, value, &domain); break;
    case 1: TRY(setshare_leq, value, other, &holds); break;
    case 2: TRY(setshare_equal, value, other, &holds); break;
    case 3: TRY(setshare_hash, value, &number); break;
    case 4: TRY(setshare_is_ground, value, var, &holds); break;
    case 5: TRY(setshare_is_free, value, var, &holds); break;
    case 6: TRY(setshare_is_linear, value, var, &holds); break;
    case 7: TRY(setshare_independent, value, var, mostly_below(width), &holds); break;
    case 8: TRY(setshare_ground_vars, value, &vars, &length); break;
    case 9: TRY(setshare_free_vars, value, &vars, &length); break;
    case 10: TRY(setshare_linear_vars, value, &vars, &length); break;
    case 11: TRY(setshare_sharers, value, var, &vars, &length); break;
    case 12: TRY(setshare_count, value, part, &number); break;
    case 13: TRY(setshare_count_text, value, part, &text); break;
    case 14: TRY(setshare_print, value, &text); break;
    default: TRY(setshare_sets, value, part, mostly_below(4), limit, &vars, &length);
  }
  read_reply(vars, length * sizeof *vars);
  read_reply(text, strlen(text));
}

void call_the_kernel(void) {
  setshare_value *place = &values[below(POOL)], value = some_handle(values), made = value;
  uint32_t width = 3;
  if (one_in(200)) {
    TRY(setshare_collect, values, below(POOL + 1));
  } else if (one_in(8) || (!TRY(setshare_width, value, &width) && !one_in(4))) {
    if (make(&made)) *place = made;
  } else if (one_in(2)) {
    if (execute(value, width, &made) && made != SETSHARE_BOTTOM) *place = made;
  } else {
    // What a goal does to a value often leaves it in the same frame.
    if (!one_in(3) || !execute(value, width, &made)) made = some_handle(values);
    if (one_in(2)) {
      ask(value, width, made);
    } else if (combine(value, made, &made) && TRY(setshare_width, made, &width) && width < 300) {
      *place = made;
    }
  }
}
