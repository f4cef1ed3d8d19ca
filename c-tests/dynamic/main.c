// With SETSHARE_DYNAMIC, a program needs no link step and survives the lack of the library.
//
//   dynamic                      the library is where dlopen finds it
//   dynamic LIBRARY BAD_PATH...  each BAD_PATH must be refused, and then LIBRARY loaded
#define SETSHARE_DYNAMIC
#include "../check.h"
#include "other_unit.h"

static void check_that_it_is_missing(void) {
  setshare_context *context = NULL;
  EXPECT(SETSHARE_ERROR_LIBRARY, setshare_context_new(&context));
  EXPECT(SETSHARE_ERROR_LIBRARY, top_in_other_unit(context, 3, NULL));
  CHECK(context == NULL && setshare_abi_version() == 0);
  CHECK(strstr(setshare_message(context), "could not be loaded"));
  setshare_context_free(context);
}

int main(int count, char **arguments) {
  if (count > 1) {
    for (int i = 2; i < count; i++) {
      EXPECT(SETSHARE_ERROR_LIBRARY, setshare_load(arguments[i]));
      check_that_it_is_missing();
    }
    OK(setshare_load(arguments[1]));
  }

  setshare_context *context = new_context();
  setshare_value top;
  uint64_t groups;
  OK(top_in_other_unit(context, 3, &top));
  OK(setshare_count(context, top, SETSHARE_PART_MEANING, &groups));
  CHECK(groups == 7);
  CHECK(strcmp(setshare_status_text(SETSHARE_OK), "success") == 0);
  setshare_context_free(context);
  return 0;
}
