// @insert design
//
// A word holds two packed instructions, one for each slot, or one wide instruction, which takes slot 0.
// A signal's prefix names the stage that uses it:
//
// @insert stages
//
// Every register is assigned in one always block, its owner. Reset is synchronous and active high.

`default_nettype none

// What a register holds: 16 bits under a tag, which is set for a float.
`define TAGGED    16:0
`define IS_FLOAT  16
`define BITS      15:0

// A float is the top half of an IEEE binary32. Only 16'h0000 is zero, results are truncated, and exponents wrap.
`define SIGN      15
`define EXPONENT  14:7
`define FRACTION  6:0

// A result on its way to the register file.
`define WRITE     20:0
`define ENABLED   20
`define TARGET    19:17
`define VALUE     16:0

// How an instruction uses its slot's accumulator, and the register that it names.
`define USES         4:0
`define READS_ACC    4
`define READS_NAMED  3
`define WRITES_ACC   2
`define WRITES_NAMED 1
`define MOVES        0

// What a slot does. Only the decoder knows how the encoding spells these.
`define OP        4:0
`define OP_NONE   5'd0   // a bubble, or slot 1 of a wide word
`define OP_A2R    5'd1   // r = acc
`define OP_R2A    5'd2   // acc = r
`define OP_ADD    5'd3   // acc = acc + r
`define OP_SUB    5'd4   // acc = acc - r
`define OP_MUL    5'd5   // acc = acc * r
`define OP_DIV    5'd6   // acc = acc / r
`define OP_AND    5'd7   // acc = acc & r
`define OP_OR     5'd8   // acc = acc | r
`define OP_XOR    5'd9   // acc = acc ^ r
`define OP_NOT    5'd10  // acc = ~r
`define OP_SH     5'd11  // acc = acc shifted left by signed r
`define OP_SLT    5'd12  // acc = 1 if acc < r, else 0
`define OP_CVT    5'd13  // acc = r as the other type
`define OP_LI     5'd14  // r = data[acc], as int
`define OP_LF     5'd15  // r = data[acc], as float
`define OP_ST     5'd16  // data[r] = acc
`define OP_JR     5'd17  // pc = r
`define OP_PRE    5'd18  // pre = imm8
`define OP_CI     5'd19  // r = {pre, imm8}, as int
`define OP_CF     5'd20  // r = {pre, imm8}, as float
`define OP_JZ     5'd21  // pc = {pre, imm8} if r is 0
`define OP_JNZ    5'd22  // pc = {pre, imm8} if r is not 0
`define OP_JP     5'd23  // pc = {pre, imm8}
`define OP_SYS    5'd24  // halt with exit code imm8
