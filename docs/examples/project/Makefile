# Checks two programs and builds them. Sluice finds their modules, and lists
# what it has read, so nothing here names a module.
SLUICE = sluice
PROGRAMS = greet report

all: $(PROGRAMS)
check: $(PROGRAMS:=.checked)
.PHONY: all check

$(PROGRAMS): %: %.ml
	$(SLUICE) $< -o $@ --depfile $@.d

# A check writes nothing else, so its list of files is its target.
%.checked: %.ml
	$(SLUICE) --check $< --depfile $@

include $(wildcard *.d *.checked)
