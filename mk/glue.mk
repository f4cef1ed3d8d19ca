# The C that the Prolog bindings share. A host's fragment sets HOST_CFLAGS for its own objects.
GLUE_SOURCES := $(wildcard bindings/common/*.c bindings/common/operations/*.c)
GLUE_HEADERS := $(wildcard bindings/common/*.h bindings/common/operations/*.h)
GLUE_OBJECTS := $(GLUE_SOURCES:%.c=$(BUILD)/%.o)

$(BUILD)/bindings/%.o: bindings/%.c $(GLUE_HEADERS) $(KERNEL_HEADER)
	@mkdir -p $(@D)
	$(CC) -std=c11 -fPIC -fvisibility=hidden $(REMAP_FLAGS) $(CFLAGS) $(WARNINGS) $(HOST_CFLAGS) -I$(STAGE)/include -c -o $@ $<

# tsort fails, and names the files, if some use each other in a circle.
.PHONY: lint-glue
lint-glue: $(GLUE_OBJECTS)
	@nm -A -P -g $^ | awk '$$3 == "U" { uses[$$1 " " $$2]; next } { home[$$2] = $$1 } \
		END { for (use in uses) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }' | \
		tsort >/dev/null

LINT_TARGETS += lint-glue
