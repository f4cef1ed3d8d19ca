// Memory, as the system counts it.
#include <sys/resource.h>

#include "workload.h"

enum { ANALYSES = 10000, WARM_UP = 1000, GOALS = 5, SLACK_KIB = 1024, CELLS = 4000001 };

static long peak_kib(void) {
  struct rusage usage;
  CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
#ifdef __APPLE__
  usage.ru_maxrss /= 1024;
#endif
  return usage.ru_maxrss;
}

static void it_stays_flat_over_many_analyses(void) {
  setshare_context *context = new_context();
  setshare_value kept, again;
  long warm = 0;
  OK(setshare_fresh(context, SETSHARE_DOMAIN_SHFR, 40, &kept));
  for (uint64_t seed = 0; seed < ANALYSES; seed++) {
    workload(context, seed, GOALS);
    OK(setshare_collect(context, &kept, 1));
    if (seed == WARM_UP) warm = peak_kib();
  }
  CHECK(peak_kib() <= warm + SLACK_KIB);
  CHECK(statistic(context, SETSHARE_STATISTIC_HANDLES) == 1);
  OK(setshare_fresh(context, SETSHARE_DOMAIN_SHFR, 40, &again));
  CHECK(again == kept);
  setshare_context_free(context);
}

// X0 = [X1, X1, ...], which fails for want of memory and names the cause.
static void expect_no_room(setshare_context *context, const setshare_cell *list, const char *cause) {
  setshare_value fresh, bound;
  OK(setshare_fresh(context, SETSHARE_DOMAIN_SHFR, 2, &fresh));
  EXPECT(SETSHARE_ERROR_MEMORY, setshare_amgu(context, fresh, 0, list, CELLS, &bound));
  CHECK(strstr(setshare_message(context), cause));
  OK(setshare_amgu(context, fresh, 0, list + CELLS - 5, 5, &bound));
}

static void a_long_term_is_refused_without_being_copied(void) {
  const setshare_cell pair = FUNCTOR(1, 2), item = VARIABLE(1);
  setshare_cell *list = malloc(CELLS * sizeof *list);
  CHECK(list);
  for (size_t i = 0; i < CELLS; i++) list[i] = i % 2 == 0 && i + 1 < CELLS ? pair : item;
  const long before = peak_kib();

  setshare_context *context = new_context();
  OK(setshare_set_option(context, SETSHARE_OPTION_MEMORY, 16 << 20));
  expect_no_room(context, list, "its cap is 16777216");
#ifdef __linux__
  const struct rlimit limit = {2 * CELLS * sizeof *list, 2 * CELLS * sizeof *list};
  CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
  OK(setshare_set_option(context, SETSHARE_OPTION_MEMORY, UINT64_MAX));
  expect_no_room(context, list, "the system refused");
#endif
  CHECK(peak_kib() <= before + SLACK_KIB);
  setshare_context_free(context);
  free(list);
}

int main(void) {
  it_stays_flat_over_many_analyses();
  a_long_term_is_refused_without_being_copied();
  return 0;
}
