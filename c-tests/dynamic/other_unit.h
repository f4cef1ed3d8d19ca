// Defined in C++, to show that units of both languages share one loaded library.
#include <setshare.h>

#ifdef __cplusplus
extern "C"
#endif
setshare_status top_in_other_unit(setshare_context *context, uint32_t width, setshare_value *top);
