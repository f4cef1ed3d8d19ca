// Memory stays flat over 10,000 different analyses in one context, as the system counts it.
#include <sys/resource.h>

#include "workload.h"

enum { ANALYSES = 10000, WARM_UP = 1000, GOALS = 5, SLACK_KIB = 1024 };

static long peak_kib(void) {
  struct rusage usage;
  CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
#ifdef __APPLE__
  usage.ru_maxrss /= 1024;
#endif
  return usage.ru_maxrss;
}

int main(void) {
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
  return 0;
}
