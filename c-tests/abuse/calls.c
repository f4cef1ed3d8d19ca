// One call of each function that takes a context or can fail, by the roles of its arguments.
#include "abuse.h"

#define N(role) take(role).number
#define P(role) (void *)take(role).pointer
#define A(role) P(role), N(role)

#define CALL(function, ...) \
  if (index-- == 0) return *name = #function, function(__VA_ARGS__)
#define IN_CONTEXT(function, ...) CALL(function, P(CONTEXT), __VA_ARGS__)
// Each call gets a new program, since what one call declares may bar the next.
#define IN_PROGRAM(function, ...) CALL(function, with_program(P(CONTEXT), false), __VA_ARGS__)
#define SOLVED(function, ...) CALL(function, with_program(P(CONTEXT), true), __VA_ARGS__)

static setshare_context *with_program(setshare_context *context, bool is_solved) {
  static const setshare_cell fact[] = {FUNCTOR(1, 0)};
  uint32_t number;
  if (!context) return NULL;
  OK(setshare_program_begin(context, SETSHARE_DOMAIN_SHFR));
  OK(setshare_program_name(context, NECK, ":-"));
  OK(setshare_program_add_clause(context, 0, ARRAY(fact), 0, &number));
  OK(setshare_program_add_entry(context, 0, 1, 0, NULL));
  if (is_solved) OK(setshare_program_solve(context));
  return context;
}

setshare_status call(size_t index, const char **name) {
  CALL(setshare_builtin, P(NAME), N(ARITY), P(OUTPUT), P(SECOND_OUTPUT));
  CALL(setshare_builtin_at, N(INDEX), P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_statistic, N(STATISTIC), P(OUTPUT));
  IN_CONTEXT(setshare_collect, A(HANDLES));
  IN_CONTEXT(setshare_set_poll, NULL, NULL);
  IN_CONTEXT(setshare_set_option, N(OPTION), N(SETTING));
  IN_CONTEXT(setshare_get_option, N(OPTION), P(OUTPUT));
  IN_CONTEXT(setshare_new, N(DOMAIN), N(WIDTH), A(CLIQUES), A(GROUPS), A(VARS), P(OUTPUT));
  IN_CONTEXT(setshare_top, N(DOMAIN), N(WIDTH), P(OUTPUT));
  IN_CONTEXT(setshare_fresh, N(DOMAIN), N(WIDTH), P(OUTPUT));
  IN_CONTEXT(setshare_convert, N(VALUE), N(DOMAIN), P(OUTPUT));
  IN_CONTEXT(setshare_product, N(VALUE), N(FACTOR), P(OUTPUT));
  IN_CONTEXT(setshare_assume_linear, N(VALUE), A(VARS), P(OUTPUT));
  IN_CONTEXT(setshare_minimize, N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_regularize, N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_normalize, N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_widen, N(VALUE), N(WIDENING), N(PERCENTAGE), P(OUTPUT));
  IN_CONTEXT(setshare_summarize, N(VALUE), 10, P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_lub, N(VALUE), N(SECOND_VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_glb, N(VALUE), N(SECOND_VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_serialize, N(VALUE), P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_deserialize, A(BYTES), P(OUTPUT));
  IN_CONTEXT(setshare_project, N(VALUE), A(DISTINCT_VARS), P(OUTPUT));
  IN_CONTEXT(setshare_augment, N(VALUE), N(COUNT), P(OUTPUT));
  IN_CONTEXT(setshare_amgu, N(VALUE), N(VAR), A(TERM), P(OUTPUT));
  IN_CONTEXT(setshare_unify, N(VALUE), A(TERM), A(SECOND_TERM), P(OUTPUT));
  IN_CONTEXT(setshare_call2entry, N(VALUE), A(TERM), A(SECOND_TERM), N(TERM_WIDTH), P(OUTPUT));
  IN_CONTEXT(setshare_exit2succ, N(VALUE), A(TERM), A(SECOND_TERM), N(TERM_WIDTH), P(OUTPUT));
  IN_CONTEXT(setshare_extend, N(VALUE), A(DISTINCT_VARS), N(SECOND_VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_fact, N(VALUE), A(TERM), A(OPEN_TERM), P(OUTPUT));
  IN_CONTEXT(setshare_unknown_call, N(VALUE), A(VARS), P(OUTPUT));
  IN_CONTEXT(setshare_apply, N(VALUE), A(TERM), A(EFFECTS), P(OUTPUT));
  IN_CONTEXT(setshare_prepare_effects, N(WIDTH), A(OPEN_TERM), A(EFFECTS), A(KEEP), P(OUTPUT));
  IN_CONTEXT(setshare_run, N(EFFECTS_STEP), N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_prepare_call, N(WIDTH), A(OPEN_TERM), A(KEEP), P(OUTPUT));
  IN_CONTEXT(setshare_enter, N(CALL_STEP), N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_leave, N(CALL_STEP), N(VALUE), N(SECOND_VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_domain, N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_width, N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_leq, N(VALUE), N(SECOND_VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_equal, N(VALUE), N(SECOND_VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_hash, N(VALUE), P(OUTPUT));
  IN_CONTEXT(setshare_is_ground, N(VALUE), N(VAR), P(OUTPUT));
  IN_CONTEXT(setshare_is_free, N(VALUE), N(VAR), P(OUTPUT));
  IN_CONTEXT(setshare_is_linear, N(VALUE), N(VAR), P(OUTPUT));
  IN_CONTEXT(setshare_independent, N(VALUE), N(VAR), N(SECOND_VAR), P(OUTPUT));
  IN_CONTEXT(setshare_ground_vars, N(VALUE), P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_free_vars, N(VALUE), P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_linear_vars, N(VALUE), P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_sharers, N(VALUE), N(VAR), P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_count, N(VALUE), N(PART), P(OUTPUT));
  IN_CONTEXT(setshare_count_text, N(VALUE), N(PART), P(OUTPUT));
  IN_CONTEXT(setshare_sets, N(VALUE), N(PART), 0, 10, P(OUTPUT), P(SECOND_OUTPUT));
  IN_CONTEXT(setshare_print, N(VALUE), P(OUTPUT));
  CALL(setshare_vocabulary, N(INDEX), P(OUTPUT));
  IN_CONTEXT(setshare_program_begin, N(DOMAIN));
  IN_PROGRAM(setshare_program_set, N(ENGINE_SETTING), 10);
  IN_PROGRAM(setshare_program_name, 8, P(SPELLING));
  IN_PROGRAM(setshare_program_add_clause, 0, A(CLAUSE), 0, P(OUTPUT));
  IN_PROGRAM(setshare_program_add_goal, 0, A(CLAUSE), 0, false);
  IN_PROGRAM(setshare_program_add_model, 0, A(MODEL));
  IN_PROGRAM(setshare_program_declare, 0, 7, 2, N(PROPERTY));
  IN_PROGRAM(setshare_program_declare_arguments, 0, 7, N(KINDS), P(KINDS));
  IN_PROGRAM(setshare_program_declare_builtin, 0, 7, 2, A(EFFECTS));
  IN_PROGRAM(setshare_program_declare_alias, 0, 7, N(WIDTH), 1, 7);
  IN_PROGRAM(setshare_program_add_entry, 0, 7, N(MODES), P(MODES));
  IN_PROGRAM(setshare_program_next_request, P(OUTPUT));
  CALL(setshare_program_solve, with_program(P(CONTEXT), false));
  SOLVED(setshare_program_variants, P(OUTPUT), P(SECOND_OUTPUT));
  SOLVED(setshare_program_notes, P(OUTPUT), P(SECOND_OUTPUT));
  SOLVED(setshare_program_is_widened, P(OUTPUT));
  SOLVED(setshare_program_points, N(CLAUSE_NUMBER), N(DETAIL), P(OUTPUT), P(SECOND_OUTPUT));
  *name = NULL;
  return SETSHARE_OK;
}
