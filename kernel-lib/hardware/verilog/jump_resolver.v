// Resolves a jump, and says whether the words fetched behind it must be thrown away.
module jump_resolver (
    input  wire [`OP]  op0, op1,
    input  wire [15:0] operand0, operand1,
    input  wire [15:0] constant,
`ifndef NOT_TAKEN
    input  wire [15:0] address,
`endif
`ifdef GUESSES
    input  wire        guessed,       // the jump was guessed to be taken
`endif
`ifdef BIMODAL
    input  wire [15:0] fetched_next,  // and this was the guess at its target
    output wire        jumps, taken,
`endif
    output wire        refetch,
    output wire [15:0] destination
);
    wire always_taken = `ifdef JUMPS_IN_READ op0 == `OP_JP || `endif op0 == `OP_JR || op1 == `OP_JR;
    wire conditional  = op0 == `OP_JZ || op0 == `OP_JNZ;
    wire holds        = (operand0 == 16'd0) == (op0 == `OP_JZ);
`ifndef BIMODAL
    wire taken        = always_taken || (conditional && holds);
`endif

    // Where both slots jump, slot 1 wins.
    wire [15:0] target = op1 == `OP_JR ? operand1 : op0 == `OP_JR ? operand0 : constant;

`ifdef NOT_TAKEN
    // Fetch has gone straight on, which is right unless the jump is taken.
    assign refetch     = taken;
    assign destination = target;
`else
`ifdef BIMODAL
    // A target can change from one time to the next, with a register or with pre.
    assign jumps       = always_taken || conditional;
    assign taken       = always_taken || (conditional && holds);
    assign refetch     = taken ? !(guessed && fetched_next == target) : conditional && guessed;
`elsif BACKWARD_TAKEN
    assign refetch     = always_taken || (conditional && holds != guessed);
`else
    // With no prediction, nothing fetched behind a jump is kept, whichever way it goes.
    assign refetch     = always_taken || conditional;
`endif
    assign destination = taken ? target : address + 16'd1;
`endif
endmodule
