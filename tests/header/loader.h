#ifdef SETSHARE_DYNAMIC
#include <dlfcn.h>

// Loads the library from `path`, as dlopen finds it; NULL means "libsetshare.so.1", or on macOS
// "libsetshare.1.dylib". A program that has not called this does so with NULL at its first call of
// any other function.
//
// The status is `SETSHARE_ERROR_LIBRARY` if the file is missing, is another library, or is older
// than this header. Until a load succeeds, every function returns that status, or its text, or 0.
// After one has, the library stays for good, and further loads do nothing.
//
// All threads and translation units of a program, or of a shared object, share the library.
// This part needs GCC or Clang, and with a glibc before 2.34 also -ldl.
static inline setshare_status setshare_load(const char *path);

// The rest is private, as is every name that ends in an underscore.

#ifdef __APPLE__
#define SETSHARE_FILE_ "libsetshare.1.dylib"
#else
#define SETSHARE_FILE_ "libsetshare.so.1"
#endif
#define SETSHARE_SHARED_ __attribute__((weak, visibility("hidden")))
extern SETSHARE_SHARED_ void *setshare_library_;
extern SETSHARE_SHARED_ bool setshare_missing_;
void *setshare_library_ = NULL;
bool setshare_missing_ = false;

static inline setshare_status setshare_load(const char *path) {
  void *library, *symbol;
  uint32_t (*abi_version)(void);
  if (__atomic_load_n(&setshare_library_, __ATOMIC_ACQUIRE)) return SETSHARE_OK;
  library = dlopen(path ? path : SETSHARE_FILE_, RTLD_NOW | RTLD_LOCAL);
  symbol = library ? dlsym(library, "setshare_abi_version") : NULL;
  __builtin_memcpy(&abi_version, &symbol, sizeof symbol);
  if (symbol && abi_version() >= SETSHARE_ABI_VERSION) {
    void *none = NULL;
    if (!__atomic_compare_exchange_n(&setshare_library_, &none, library, false, __ATOMIC_ACQ_REL,
                                     __ATOMIC_ACQUIRE)) {
      dlclose(library);
    }
    return SETSHARE_OK;
  }
  if (library) dlclose(library);
  __atomic_store_n(&setshare_missing_, true, __ATOMIC_RELAXED);
  return SETSHARE_ERROR_LIBRARY;
}

static inline void *setshare_symbol_(void **cache, const char *name) {
  void *library, *symbol = __atomic_load_n(cache, __ATOMIC_ACQUIRE);
  if (symbol) return symbol;
  if (!__atomic_load_n(&setshare_missing_, __ATOMIC_RELAXED)) setshare_load(NULL);
  library = __atomic_load_n(&setshare_library_, __ATOMIC_ACQUIRE);
  symbol = library ? dlsym(library, name) : NULL;
  if (symbol) __atomic_store_n(cache, symbol, __ATOMIC_RELEASE);
  return symbol;
}

#define SETSHARE_FORWARD_(type, name, parameters, call, otherwise) \
  static inline type name parameters {                             \
    static void *cache_;                                           \
    void *symbol_ = setshare_symbol_(&cache_, #name);              \
    type(*function_) parameters;                                   \
    if (!symbol_) otherwise;                                       \
    __builtin_memcpy(&function_, &symbol_, sizeof symbol_);        \
    call;                                                          \
  }
#define SETSHARE_STATUS_(name, parameters, arguments)                              \
  SETSHARE_FORWARD_(setshare_status, name, parameters, return function_ arguments, \
                    return SETSHARE_ERROR_LIBRARY)
#define SETSHARE_TEXT_(name, parameters, arguments)                             \
  SETSHARE_FORWARD_(const char *, name, parameters, return function_ arguments, \
                    return "the library could not be loaded")
#define SETSHARE_NUMBER_(name, parameters, arguments) \
  SETSHARE_FORWARD_(uint32_t, name, parameters, return function_ arguments, return 0)
#define SETSHARE_NOTHING_(name, parameters, arguments) \
  SETSHARE_FORWARD_(void, name, parameters, function_ arguments, return)

// FORWARDERS

#endif  // SETSHARE_DYNAMIC
