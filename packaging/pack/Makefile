# The steps that pack_install/2 runs in the source pack. It sets SWIPL and the compiler's flags.
SWIPL ?= swipl
LIB := lib/$(shell "$(SWIPL)" --arch)

# Prolog's LDFLAGS are for a link step of its own choosing.
.PHONY: all install check clean distclean
all:
	$(MAKE) -C source pack-foreign PACK=.. WARNINGS= LDFLAGS=

# The library is in its place already: some versions check before they install.
install:

check:
	"$(SWIPL)" -f none --no-packs --on-error=status -p library=prolog -p foreign=$(LIB) \
		-g 'use_module(library(setshare))' \
		-g 'setshare_top(share, [_,_,_], Top), setshare_count(meaning, Top, 7)' -t halt

clean:
	$(MAKE) -C source clean

distclean: clean
	rm -rf $(LIB) THIRD-PARTY-NOTICES
