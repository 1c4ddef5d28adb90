// Says whether a word jumps, and where to.
module jump_resolver #(
    parameter [0:0] RESOLVES_JP = 1'b1  // or else an earlier stage has
) (
    input  wire [`OP]  op0, op1,
    input  wire [15:0] operand0, operand1,
    input  wire [15:0] constant,
    output wire        jumps,  // it holds a jump, taken or not
    output wire        taken,
    output wire [15:0] target
);
    wire always_taken = (RESOLVES_JP && op0 == `OP_JP) || op0 == `OP_JR || op1 == `OP_JR;
    wire conditional  = op0 == `OP_JZ || op0 == `OP_JNZ;
    wire holds        = (operand0 == 16'd0) == (op0 == `OP_JZ);

    assign jumps = always_taken || conditional;
    assign taken = always_taken || (conditional && holds);

    // Where both slots jump, slot 1 wins.
    assign target = op1 == `OP_JR ? operand1 : op0 == `OP_JR ? operand0 : constant;
endmodule
