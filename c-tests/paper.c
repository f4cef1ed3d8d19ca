// The paper's worked example: extend(({xyz}, {u, v}), {x, u, v}, ({x}, {uv})).
#include "check.h"

enum { X, Y, Z, U, V, WIDTH };

static setshare_value extend_example(setshare_context *context, uint32_t domain) {
  const setshare_var call_cliques[] = {X, Y, Z, END}, call_groups[] = {U, END, V, END};
  // Prime is over the goal's variables, which it numbers from 0.
  const setshare_var goal[] = {X, U, V}, prime_cliques[] = {0, END}, prime_groups[] = {1, 2, END};
  setshare_value call, prime, success;
  OK(setshare_new(context, domain, WIDTH, ARRAY(call_cliques), ARRAY(call_groups), NONE, &call));
  OK(setshare_new(context, domain, 3, ARRAY(prime_cliques), ARRAY(prime_groups), NONE, &prime));
  OK(setshare_extend(context, call, ARRAY(goal), prime, &success));
  return success;
}

static bool spells(setshare_context *context, setshare_value value, uint32_t part,
                   const char *expected) {
  const setshare_var *vars;
  size_t length;
  OK(setshare_sets(context, value, part, 0, 100, &vars, &length));
  if (length != strlen(expected)) return false;
  for (size_t i = 0; i < length; i++) {
    if (expected[i] != (vars[i] == END ? ' ' : "xyzuv"[vars[i]])) return false;
  }
  return true;
}

int main(void) {
  setshare_context *context = new_context();

  setshare_value cliques = extend_example(context, SETSHARE_DOMAIN_SHARE_CLIQUE);
  CHECK(spells(context, cliques, SETSHARE_PART_CLIQUES, "xyz "));
  CHECK(spells(context, cliques, SETSHARE_PART_GROUPS, "uv yuv zuv yzuv "));

  setshare_value exact = extend_example(context, SETSHARE_DOMAIN_SHARE);
  CHECK(spells(context, exact, SETSHARE_PART_CLIQUES, ""));
  CHECK(spells(context, exact, SETSHARE_PART_GROUPS, "x y xy z xz yz xyz uv "));

  setshare_context_free(context);
  return 0;
}
