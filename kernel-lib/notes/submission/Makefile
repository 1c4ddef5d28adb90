# Runs each test program on the processor, under Icarus Verilog. The testbench checks the cycles, the exit code, the
# registers and all of data memory, and make stops at the first program that fails.
#
#     make                            every program
#     make directed                   one of them
#     make directed PLUSARGS=+vcd     and write its waveforms to tacky.vcd
#     make clean

IVERILOG = iverilog
VVP = vvp
PLUSARGS =
TESTS = @TESTS@
SIMULATE = $(VVP) -n tacky.vvp +text=tests/$@.text.vmem +data=tests/$@.data.vmem +expect=tests/$@.expect.vmem $(PLUSARGS)

# Compiling is quick, and so is always done: the dates of unpacked files do not say which is newer.
.PHONY: test compile clean $(TESTS)

test: $(TESTS)
	@echo "Passed: $(TESTS)"

compile:
	$(IVERILOG) -o tacky.vvp tacky.v testbench.v

# A simulation can also end with status 0 before it has checked anything, so its log must say PASS.
$(TESTS): %: compile tests/%.text.vmem tests/%.data.vmem tests/%.expect.vmem
	@echo "$(SIMULATE)"
	@$(SIMULATE) > $@.log 2>&1 && grep -qx PASS $@.log || { cat $@.log; echo "FAILED: $@"; exit 1; }
	@cat $@.log

clean:
	rm -f tacky.vvp tacky.vcd $(TESTS:=.log)
