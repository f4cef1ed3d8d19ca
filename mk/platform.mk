# What differs between systems: the names of libraries, and the linker's flags.
PLATFORM := $(shell uname -s)

# A plug-in takes its host's functions from the process, and drops what it does not use.
# A resident one is never unloaded; macOS keeps any library that has thread-local variables.
ifeq ($(PLATFORM),Darwin)
SHARED_SUFFIX := .dylib
SHARED_NAME := libsetshare.1.dylib
SONAME := @rpath/$(SHARED_NAME)
KERNEL_STATIC_LIBS ?= -lpthread -lm
PLUGIN_FLAGS := -bundle -Wl,-undefined,dynamic_lookup,-dead_strip,-S
RESIDENT_FLAGS :=
PARTIAL_LINK_FLAGS := -r
ORIGIN := @loader_path
else
SHARED_SUFFIX := .so
SHARED_NAME := libsetshare.so.1
SONAME := $(SHARED_NAME)
KERNEL_STATIC_LIBS ?= -lpthread -ldl -lm
PLUGIN_FLAGS := -shared -Wl,--gc-sections,--exclude-libs,ALL,--strip-debug
RESIDENT_FLAGS := -Wl,-z,nodelete
PARTIAL_LINK_FLAGS := -r -z noexecstack
ORIGIN := $$ORIGIN
endif

# Recipes that copy $< to $@, and make its folder.
COPY_FILE = mkdir -p $(@D) && install -m 644 $< $@
COPY_PROGRAM = mkdir -p $(@D) && install -m 755 $< $@
