// fuzz CALLS [SEED]. No call may crash, leak, or report a fault of the library's own.
#include <inttypes.h>

#include "fuzz.h"

enum { CALLS_IN_A_CONTEXT = 5000 };

setshare_context *context;
static uint64_t calls, successes;
static volatile uint8_t sink;

bool outcome(setshare_status status, const char *function) {
  calls++;
  if (status == SETSHARE_OK) return ++successes;
  const char *message = setshare_message(context);
  if (status != SETSHARE_ERROR_INTERNAL && status != SETSHARE_ERROR_BUSY && *message) return false;
  fprintf(stderr, "fuzz: call %" PRIu64 ", %s: status %u: %s\n", calls, function, status, message);
  exit(1);
}

void read_reply(const void *items, size_t bytes) {
  for (size_t i = 0; i < bytes; i++) sink ^= ((const uint8_t *)items)[i];
}

static bool sometimes_cancel(void *polls) { return ++*(unsigned *)polls % 8 == 0; }

// The budget and the cap are always low, which keeps each call short.
static void change_options(void) {
  static unsigned polls;
  const uint32_t option = mostly_below(SETSHARE_OPTION_MAX_GROUPS + 1);
  uint64_t number;
  TRY(setshare_set_option, option, mostly_below(option < SETSHARE_OPTION_THRESHOLD ? 4 : 101));
  TRY(setshare_set_option, SETSHARE_OPTION_ON_BUDGET, one_in(4));
  TRY(setshare_set_option, SETSHARE_OPTION_BUDGET, below(one_in(5) ? 50 : 20000));
  TRY(setshare_set_option, SETSHARE_OPTION_MEMORY, one_in(9) ? below(200000) : 4u << 20);
  TRY(setshare_set_poll, one_in(2) ? sometimes_cancel : NULL, &polls);
  TRY(setshare_get_option, mostly_below(SETSHARE_OPTION_MEMORY + 1), &number);
  TRY(setshare_statistic, mostly_below(SETSHARE_STATISTIC_BITMAPS + 1), &number);
  if (one_in(2)) OK(setshare_cancel(context));
}

int main(int count, char **arguments) {
  CHECK(count >= 2);
  const uint64_t wanted = strtoull(arguments[1], NULL, 10);
  seed = count > 2 ? strtoull(arguments[2], NULL, 10) : 1;
  while (calls < wanted) {
    const uint64_t end = calls + CALLS_IN_A_CONTEXT;
    context = new_context();
    change_options();
    while (calls < end) {
      if (one_in(100)) change_options();
      if (one_in(30)) analyse_a_program();
      call_the_kernel();
    }
    setshare_context_free(context);
  }
  printf("fuzz: %" PRIu64 " calls, of which %" PRIu64 " succeeded\n", calls, successes);
  // Otherwise the run has shown little about what lies behind the checks, or about the checks.
  CHECK(successes > calls / 2 && successes < calls - calls / 20);
  return 0;
}
