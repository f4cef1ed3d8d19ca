// A seeded run of operations, like the analysis of a small program.
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "check.h"

// A digest of every value that the run makes. Frames lie on both sides of 32 variables.
static inline uint64_t workload(setshare_context *context, uint64_t seed, unsigned goals) {
  const uint32_t domain = random_below(&seed, 4), width = 4 + random_below(&seed, 40);
  setshare_value state, after;
  uint64_t digest = 0, hash;
  OK(setshare_fresh(context, domain, width, &state));
  while (goals-- > 0) {
    setshare_var vars[3];
    for (size_t i = 0; i < LENGTH(vars); i++) vars[i] = random_below(&seed, width);
    const setshare_cell term[] = {FUNCTOR(1, 2), VARIABLE(vars[1]), VARIABLE(vars[2])};
    OK(setshare_amgu(context, state, vars[0], ARRAY(term), &after));
    OK(setshare_lub(context, state, after, &state));
    OK(setshare_hash(context, state, &hash));
    digest = digest * 31 + hash;
  }
  return digest;
}

#endif
