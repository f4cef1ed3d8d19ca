// Budgets, the memory cap, cancellation and polling, inside one long operation.
#include <pthread.h>

#include "check.h"

enum { WIDTH = 48, MAX_GROUPS = 40, MEMBERS = 4, MANY_STEPS = 50000 };
static const setshare_cell second[] = {VARIABLE(1)};

static setshare_context *context;
static setshare_value tangle;
static size_t group_count = 8;

// Scattered groups through variables 0 and 1. Unifying those two forms all their unions.
static void start(void) {
  setshare_var groups[MAX_GROUPS][MEMBERS + 2];
  uint64_t seed = 1;
  for (size_t group = 0; group < group_count; group++) {
    groups[group][0] = group % 2;
    for (size_t i = 1; i <= MEMBERS; i++) {
      groups[group][i] = 2 + MEMBERS * random_below(&seed, (WIDTH - 2) / MEMBERS) + i - 1;
    }
    groups[group][MEMBERS + 1] = END;
  }
  context = new_context();
  OK(setshare_new(context, SETSHARE_DOMAIN_SHARE, WIDTH, NONE, (const setshare_var *)groups,
                  group_count * (MEMBERS + 2), NONE, &tangle));
}

static setshare_status long_operation(setshare_value *result) {
  return setshare_amgu(context, tangle, 0, ARRAY(second), result);
}

static void set(uint32_t option, uint64_t setting) {
  OK(setshare_set_option(context, option, setting));
}

static uint64_t hash_of(setshare_value value) {
  uint64_t hash;
  OK(setshare_hash(context, value, &hash));
  return hash;
}

// What the operation gives and costs when nothing stops it.
static uint64_t exact_hash, exact_steps, exact_memory;

static void measure(void) {
  setshare_value result;
  start();
  set(SETSHARE_OPTION_BUDGET, UINT64_MAX);
  OK(long_operation(&result));
  exact_steps = statistic(context, SETSHARE_STATISTIC_STEPS);
  exact_memory = statistic(context, SETSHARE_STATISTIC_MEMORY);
  exact_hash = hash_of(result);
  CHECK(statistic(context, SETSHARE_STATISTIC_WIDENED) == 0);
  setshare_context_free(context);
}

// With all limits lifted, the context must still give the exact answer, within `cover`.
static void finish(const setshare_value *cover) {
  setshare_value result;
  set(SETSHARE_OPTION_BUDGET, UINT64_MAX);
  set(SETSHARE_OPTION_MEMORY, UINT64_MAX);
  OK(setshare_set_poll(context, NULL, NULL));
  OK(long_operation(&result));
  CHECK(hash_of(result) == exact_hash);
  if (cover) {
    bool covered;
    OK(setshare_leq(context, result, *cover, &covered));
    CHECK(covered);
  }
  setshare_context_free(context);
}

static void check_that_it_stopped_early(void) {
  CHECK(statistic(context, SETSHARE_STATISTIC_STEPS) < exact_steps / 2);
}

static void expect_failure(setshare_status status) {
  setshare_value result = 0;
  EXPECT(status, long_operation(&result));
  CHECK(result == 0);
  check_that_it_stopped_early();
}

static void a_limit_widens_soundly_or_fails(uint32_t option, uint64_t limit,
                                            setshare_status status) {
  setshare_value cover;
  start();
  set(option, limit);
  set(SETSHARE_OPTION_ON_BUDGET, SETSHARE_ON_BUDGET_FAIL);
  expect_failure(status);
  CHECK(statistic(context, SETSHARE_STATISTIC_WIDENED) == 0);

  set(SETSHARE_OPTION_ON_BUDGET, SETSHARE_ON_BUDGET_WIDEN);
  OK(long_operation(&cover));
  CHECK(statistic(context, SETSHARE_STATISTIC_WIDENED) == 1);
  if (option == SETSHARE_OPTION_MEMORY) {
    CHECK(statistic(context, SETSHARE_STATISTIC_MEMORY) <= limit);
  }
  finish(&cover);
}

static void a_cancellation_waits_for_the_next_operation(void) {
  start();
  OK(setshare_cancel(context));
  OK(setshare_cancel(context));
  uint32_t width;
  OK(setshare_width(context, tangle, &width));
  OK(setshare_collect(context, &tangle, 1));
  expect_failure(SETSHARE_ERROR_CANCELLED);
  finish(NULL);
}

static bool count_down(void *polls) {
  setshare_value value;
  EXPECT(SETSHARE_ERROR_BUSY, setshare_top(context, SETSHARE_DOMAIN_SHARE, 1, &value));
  setshare_context_free(context);
  return --*(int *)polls == 0;
}

static void a_poll_cancels_and_cannot_reenter(void) {
  int polls = 3;
  start();
  OK(setshare_set_poll(context, count_down, &polls));
  expect_failure(SETSHARE_ERROR_CANCELLED);
  CHECK(polls == 0);
  finish(NULL);
}

static void *intrude(void *unused) {
  EXPECT(SETSHARE_ERROR_BUSY, setshare_collect(context, NONE));
  OK(setshare_cancel(context));
  return unused;
}

// The poll only makes sure that the other thread runs in the middle of the operation.
static bool let_another_thread_in(void *done) {
  pthread_t thread;
  if (*(bool *)done) return false;
  *(bool *)done = true;
  CHECK(pthread_create(&thread, NULL, intrude, NULL) == 0 && pthread_join(thread, NULL) == 0);
  return false;
}

static void another_thread_cancels_and_cannot_enter(void) {
  bool done = false;
  start();
  OK(setshare_set_poll(context, let_another_thread_in, &done));
  expect_failure(SETSHARE_ERROR_CANCELLED);
  CHECK(done);
  finish(NULL);
}

int main(void) {
  // Grow the operation until it is long, however fast the kernel is.
  while (measure(), exact_steps < MANY_STEPS) CHECK(++group_count <= MAX_GROUPS);
  a_limit_widens_soundly_or_fails(SETSHARE_OPTION_BUDGET, exact_steps / 10, SETSHARE_ERROR_BUDGET);
  a_limit_widens_soundly_or_fails(SETSHARE_OPTION_MEMORY, exact_memory / 10, SETSHARE_ERROR_MEMORY);
  a_cancellation_waits_for_the_next_operation();
  a_poll_cancels_and_cannot_reenter();
  another_thread_cancels_and_cannot_enter();
  return 0;
}
