#define SETSHARE_DYNAMIC
#include "other_unit.h"

setshare_status top_in_other_unit(setshare_context *context, uint32_t width, setshare_value *top) {
  return setshare_top(context, SETSHARE_DOMAIN_SHARE, width, top);
}
