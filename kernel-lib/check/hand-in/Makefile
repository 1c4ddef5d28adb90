# Tests the core with Icarus Verilog.
#
#     make            every test, up to the first that fails
#     make -k         every test
#     make NAME       one test; what it printed is in NAME.log
#     make clean
@REMARKS@
IVERILOG = iverilog
VVP = vvp
FLAGS = @FLAGS@
CORE = @CORE@
TESTS = @TESTS@

# Compiling is always done: the dates of unpacked files do not say which is newer.
.PHONY: test compile clean $(TESTS)

test: $(TESTS)
	@echo "Passed all $(words $(TESTS)) tests."

compile:
	@COMPILE@

# A simulation can also end with status 0 before it has checked anything, so its log must say PASS.
$(TESTS): %: compile
	@$(VVP) -n core.vvp -none +test=tests/$@ > $@.log 2>&1; printf '%s: ' $@; grep '^PASS in ' $@.log || { echo FAILED; tail -n 25 $@.log; exit 1; }

clean:
	rm -f core.vvp core.expanded core.mended $(TESTS:=.log)
