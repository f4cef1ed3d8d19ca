// Stands for a release that is older than the header.
#include <setshare.h>

uint32_t setshare_abi_version(void) {
  return SETSHARE_ABI_VERSION - 1;
}
