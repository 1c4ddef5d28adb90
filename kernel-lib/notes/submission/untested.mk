# No testbench could be made for this core.

.PHONY: test
test:
	@echo "FAILED: the core could not be run."; cat problem.txt; exit 1
