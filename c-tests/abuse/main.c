// Runs every call with every fault that fits it. Standard output names the functions tried,
// for c-tests/exports.sh to compare with the header.
#include "abuse.h"

static argument good[ROLES], current[ROLES];
static bool taken[ROLES];
// A request is the largest output.
static setshare_request outputs[2], untouched[2];
static unsigned failures;

argument take(role wanted) {
  taken[wanted] = true;
  return current[wanted];
}

static setshare_status call_well(size_t index, const char **name) {
  memcpy(current, good, sizeof good);
  memset(taken, 0, sizeof taken);
  return call(index, name);
}

// Leaves a known message, so that a failure which sets none shows.
static void set_marker(setshare_context *context) {
  EXPECT(SETSHARE_ERROR_ARGUMENT, setshare_set_option(context, 424242, 0));
}

static const char *complaint(size_t index, role spoilt, const fault *flaw) {
  setshare_context *context = (setshare_context *)good[CONTEXT].pointer;
  const char *name;

  set_marker(context);
  memcpy(outputs, memset(untouched, 0xa5, sizeof untouched), sizeof outputs);
  current[spoilt] = flaw->bad;
  const setshare_status status = call(index, &name);

  if (status != flaw->status) return setshare_status_text(status);
  if (memcmp(outputs, untouched, sizeof outputs) != 0) return "an output was written";
  const char *message = setshare_message(context);
  if (taken[CONTEXT] && spoilt != CONTEXT && (!*message || strstr(message, "424242"))) {
    return "no message";
  }
  return call_well(index, &name) == SETSHARE_OK ? NULL : "the good call fails afterwards";
}

static void test_fault(const fault *flaw) {
  for (role spoilt = flaw->first; spoilt <= flaw->last; spoilt++) {
    unsigned fitting = 0;
    const char *name;
    for (size_t index = 0;; index++) {
      const setshare_status status = call_well(index, &name);
      if (!name) break;
      expect(SETSHARE_OK, status, name, __FILE__, __LINE__);
      if (!taken[spoilt]) continue;
      fitting++;
      const char *wrong = complaint(index, spoilt, flaw);
      if (!wrong) continue;
      fprintf(stderr, "%s, role %d, %s: expected \"%s\": %s\n", name, spoilt, flaw->description,
              setshare_status_text(flaw->status), wrong);
      failures++;
    }
    CHECK(fitting > 0);
  }
}

static void list_calls(const fault *flaw) {
  const char *name;
  if (flaw->first != CONTEXT) return;
  for (size_t index = 0; call_well(index, &name), name; index++) puts(name);
}

#define LISTED(function) (puts(#function), function)

// The functions that do not fit the pattern of calls.c.
static void test_the_rest(void) {
  EXPECT(SETSHARE_ERROR_NULL, LISTED(setshare_context_new)(NULL));
  EXPECT(SETSHARE_ERROR_NULL, LISTED(setshare_cancel)(NULL));
  LISTED(setshare_context_free)(NULL);
  CHECK(strstr(LISTED(setshare_message)(NULL), "NULL"));
  CHECK(strchr(LISTED(setshare_version)(), '.'));
  CHECK(LISTED(setshare_abi_version)() == SETSHARE_ABI_VERSION);

  const char *unknown = LISTED(setshare_status_text)(UINT32_MAX);
  for (setshare_status status = SETSHARE_OK; status <= SETSHARE_ERROR_CLAUSE; status++) {
    CHECK(strcmp(setshare_status_text(status), unknown) != 0);
  }
}

// Under valgrind, this shows that a reply is not freed while the next call reads it.
static void a_reply_may_feed_the_next_call(void) {
  setshare_context *context = new_context();
  setshare_value fresh, again;
  const setshare_var *vars;
  const uint8_t *bytes;
  size_t length;
  OK(setshare_fresh(context, SETSHARE_DOMAIN_SHFR, 100, &fresh));
  OK(setshare_free_vars(context, fresh, &vars, &length));
  OK(setshare_project(context, fresh, vars, length, &again));
  CHECK(again == fresh);
  OK(setshare_serialize(context, fresh, &bytes, &length));
  OK(setshare_deserialize(context, bytes, length, &again));
  CHECK(again == fresh);
  setshare_context_free(context);
}

int main(void) {
  good[OUTPUT].pointer = &outputs[0];
  good[SECOND_OUTPUT].pointer = &outputs[1];
  for_each_fault(SETSHARE_DOMAIN_SHFR, good, list_calls);
  for (uint32_t domain = SETSHARE_DOMAIN_SHARE; domain <= SETSHARE_DOMAIN_SHFRLIN; domain++) {
    for_each_fault(domain, good, test_fault);
  }
  test_the_rest();
  a_reply_may_feed_the_next_call();
  return failures > 0;
}
