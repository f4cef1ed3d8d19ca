// Compiles only if the header keeps all of the frozen lists, and links only if the library does.
#include <setshare.h>

#define SAME(expression, ...) _Generic((expression), __VA_ARGS__: true, default: false)
#define KEPT(name, condition) _Static_assert(condition, name " has changed");

#define CONSTANT(name, number) KEPT(#name, name == number)
#define TYPE(name, ...) KEPT(#name, SAME((name *)NULL, __typeof__(__VA_ARGS__) *))
#define STRUCT(name, size) KEPT(#name, sizeof(struct name) == size && sizeof(name) == size)
#define FIELD(name, field, type, offset) \
  KEPT(#name "." #field, offsetof(name, field) == offset && SAME(&((name *)NULL)->field, type *))
// A struct with pointers or sizes has another layout on each machine, so it is held to a copy.
#define RECORD(name, ...)                   \
  typedef struct { __VA_ARGS__ } was_##name; \
  KEPT(#name, sizeof(name) == sizeof(was_##name))
#define MEMBER(name, field)                                                     \
  KEPT(#name "." #field, offsetof(name, field) == offsetof(was_##name, field) && \
                             SAME(&((name *)NULL)->field, __typeof__(&((was_##name *)NULL)->field)))
#define FUNCTION(name, result, ...)                 \
  KEPT(#name, SAME(&name, result (*)(__VA_ARGS__))) \
  result (*const link_##name)(__VA_ARGS__) = name;

#include "lists.def"

int main(void) {
  return !(SETSHARE_ABI_VERSION >= 1 && setshare_abi_version() == SETSHARE_ABI_VERSION);
}
