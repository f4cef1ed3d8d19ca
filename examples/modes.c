// Analyses append/3 for two ways of calling it, and prints what holds when it succeeds.
#include <setshare.h>
#include <stdio.h>
#include <stdlib.h>

static setshare_context *context;

static void try(setshare_status status) {
  if (status == SETSHARE_OK) return;
  fprintf(stderr, "setshare: %s\n", setshare_message(context));
  exit(1);
}

// Symbols are ours to number. A term is its symbols in prefix order.
enum { USER, NECK, NIL, CONS, APP, SYMBOLS };
static const char *const names[] = {"user", ":-", "[]", ".", "app"};
enum { X, XS, YS, ZS };
#define VAR(number) {SETSHARE_CELL_VARIABLE, 0, number}
#define FUN(name, arity) {SETSHARE_CELL_FUNCTOR, arity, name}
#define ARRAY(array) (array), (sizeof(array) / sizeof *(array))

// app([], Ys, Ys).
// app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
static const setshare_cell fact[] = {FUN(APP, 3), FUN(NIL, 0), VAR(YS), VAR(YS)};
static const setshare_cell rule[] = {
    FUN(NECK, 2),
    FUN(APP, 3), FUN(CONS, 2), VAR(X), VAR(XS), VAR(YS), FUN(CONS, 2), VAR(X), VAR(ZS),
    FUN(APP, 3), VAR(XS), VAR(YS), VAR(ZS)};

static void print_modes(setshare_predicate predicate, setshare_value pattern) {
  printf("%s(", names[predicate.name]);
  for (setshare_var argument = 0; argument < predicate.arity; argument++) {
    bool is_ground, is_free;
    try(setshare_is_ground(context, pattern, argument, &is_ground));
    try(setshare_is_free(context, pattern, argument, &is_free));
    printf("%s%c", argument ? "," : "", is_ground ? '+' : is_free ? '-' : '?');
  }
  printf(")");
}

int main(void) {
  enum { IN = SETSHARE_MODE_GROUND, OUT = SETSHARE_MODE_FREE };
  uint32_t number;
  try(setshare_context_new(&context));
  try(setshare_program_begin(context, SETSHARE_DOMAIN_SHFR));
  for (int id = 0; id < SYMBOLS; id++) try(setshare_program_name(context, id, names[id]));
  try(setshare_program_add_clause(context, USER, ARRAY(fact), 1, &number));
  try(setshare_program_add_clause(context, USER, ARRAY(rule), 2, &number));
  try(setshare_program_add_entry(context, USER, APP, 3, (uint32_t[]){OUT, OUT, IN}));
  try(setshare_program_add_entry(context, USER, APP, 3, (uint32_t[]){IN, OUT, OUT}));
  try(setshare_program_solve(context));

  const setshare_variant *variants;
  size_t count;
  try(setshare_program_variants(context, &variants, &count));
  for (size_t i = 0; i < count; i++) {
    print_modes(variants[i].predicate, variants[i].call);
    printf(" succeeds as ");
    print_modes(variants[i].predicate, variants[i].success);
    printf("\n");
  }
  setshare_context_free(context);
  return 0;
}
