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
// @insert operations
