# Installing. The stage is a relocatable prefix, so installing is copying.
PREFIX ?= /usr/local
cargo_field = $(shell sed -n 's/^$(1) = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
VERSION := $(call cargo_field,version)

PKG_CONFIG_FILE := $(STAGE)/lib/pkgconfig/setshare.pc
CMAKE_FILES := $(addprefix $(STAGE)/lib/cmake/setshare/setshare-config,.cmake -version.cmake)
LICENCES := $(addprefix $(STAGE)/share/doc/setshare/,LICENSE-APACHE LICENSE-MIT)
C_LIBRARY := $(KERNEL_SHARED) $(KERNEL_STATIC) $(KERNEL_HEADER) $(CXX_HEADER) \
	$(PKG_CONFIG_FILE) $(CMAKE_FILES) $(LICENCES) $(KERNEL_NOTICES)

FILL_IN = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@STATIC_LIBS@|$(KERNEL_STATIC_LIBS)|' \
	-e 's|@SHARED_NAME@|$(SHARED_NAME)|' -e 's|@SONAME@|$(SONAME)|' \
	-e 's|@DESCRIPTION@|$(call cargo_field,description)|'

$(PKG_CONFIG_FILE): $(STAGE)/lib/pkgconfig/%: packaging/%.in Cargo.toml
	@mkdir -p $(@D) && $(FILL_IN) $< >$@

$(CMAKE_FILES): $(STAGE)/lib/cmake/setshare/%: packaging/%.in Cargo.toml
	@mkdir -p $(@D) && $(FILL_IN) $< >$@

$(LICENCES): $(STAGE)/share/doc/setshare/%: %
	@$(COPY_FILE)

# Some shells leave the ~ of PREFIX=~/x to us.
DESTINATION = $(DESTDIR)$(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(PREFIX:~%=%),$(PREFIX))

.PHONY: install install-c uninstall test-install
install: build
	@packaging/install.sh add "$(DESTINATION)" $(STAGE) bin include lib share

install-c: $(C_LIBRARY)
	@packaging/install.sh add "$(DESTINATION)" $(STAGE) $(patsubst $(STAGE)/%,%,$(C_LIBRARY) $(KERNEL_LINK))

uninstall:
	@packaging/install.sh remove "$(DESTINATION)"

test-install: build
	SWIPL='$(SWIPL)' timeout 1800 tests/install/run.sh $(VERSION) $(CARGO_TARGET_DIR)

BUILD_TARGETS += $(C_LIBRARY)
TEST_TARGETS += test-install
PACKAGES_TEST += cmake git pkg-config
