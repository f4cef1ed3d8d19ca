// Random arguments.
#include "fuzz.h"

uint64_t seed;

uint32_t below(uint32_t bound) { return bound ? random_below(&seed, bound) : 0; }

bool one_in(uint32_t odds) { return below(odds) == 0; }

uint32_t mostly_below(uint32_t bound) {
  const uint32_t edges[] = {bound, bound + 1, 255, (1u << 20) + 1, INT32_MAX, END - 1, END};
  return one_in(150) ? edges[below(LENGTH(edges))] : below(bound);
}

void append(cell_list *term, uint32_t kind, uint32_t arity, uint64_t id) {
  if (term->length < MAX_ITEMS) term->items[term->length++] = (setshare_cell){kind, arity, id};
}

void maybe_spoil(cell_list *term) {
  if (!one_in(30)) return;
  setshare_cell *cell = &term->items[below((uint32_t)term->length)];
  switch (below(4)) {
    case 0: cell->kind = below(6); break;
    case 1: cell->arity = one_in(2) ? below(4) : END - below(2); break;
    case 2: cell->id = seed; break;
    default: term->length = below((uint32_t)term->length);
  }
}

effect_list some_effects(uint32_t arity) {
  effect_list effects;
  effects.length = below(LENGTH(effects.items) + 1);
  for (size_t i = 0; i < effects.length; i++) {
    effects.items[i].kind = mostly_below(SETSHARE_EFFECT_COPIES + 1);
    effects.items[i].first = mostly_below(arity + 1);
    effects.items[i].second = mostly_below(arity + 1);
  }
  return effects;
}
