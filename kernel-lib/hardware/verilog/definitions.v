// @insert design
//
// A word holds two packed instructions, one for each slot, or one wide instruction, which takes slot 0.
// A signal's prefix names the stage that uses it:
//
//     rd_    Read: decodes the word, reads the registers and owns pre
`ifdef FIVE_STAGES
`ifdef LATE_MEMORY
//     ex_    Execute: the ALU, and the start of a division
//     ex2_   Execute 2: the data memory, and the rest of a division
`else
//     ex_    Execute: the ALU beside the data memory, and the start of a division
//     ex2_   Execute 2: the rest of a division
`endif
`else
//     ex_    Execute: the ALU beside the data memory
`endif
//     wb_    Write: writes the results back to the registers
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

// What a slot does. Only the decoder knows how the encoding spells these.
`define OP        4:0
// @insert operations
