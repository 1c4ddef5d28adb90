// Runs a Verilated testbench until it finishes. Verilator's own main() would not save the coverage.
#include "Simulation.h"
#include "verilated.h"
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

int main() {
    VerilatedContext context;
    Simulation simulation{&context};
    for (simulation.eval(); !context.gotFinish() && simulation.eventsPending(); simulation.eval())
        context.time(simulation.nextTimeSlot());
    simulation.final();
#if VM_COVERAGE
    context.coveragep()->write("coverage.dat");
#endif
}
