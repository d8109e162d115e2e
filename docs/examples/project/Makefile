# Checks two programs and builds them. Sluice finds their modules, and lists
# what it has read, so nothing here names a module.
SLUICE = sluice
PROGRAMS = greet report

all: $(PROGRAMS)
check: $(PROGRAMS:=.checked)
.PHONY: all check

$(PROGRAMS): %: %.ml
	$(SLUICE) $< -o $@ --depfile $@.d

# A check writes nothing, so an empty file records that it passed.
%.checked: %.ml
	$(SLUICE) --check $< -o $@ --depfile $@.d && touch $@

include $(wildcard *.d)
