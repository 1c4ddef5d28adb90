// Computes one slot's result. The accumulator's tag picks int or float arithmetic.
// The other operand's bits are used as they are.
module alu (
    input  wire [`OP]     op,
    input  wire [`TAGGED] acc, operand,
    input  wire [15:0]    constant,
`ifdef FOUR_STAGES
    input  wire [15:0]    reciprocal,  // of the operand, as a float
`endif
`ifdef DIVIDER_FREEZES
    input  wire [15:0]    quotient,    // of the two, as ints
`endif
    output reg  [`TAGGED] result
);
    localparam INT = 1'b0, FLOAT = 1'b1;

    wire        tag = acc[`IS_FLOAT];
    wire [15:0] a   = acc[`BITS];
    wire [15:0] b   = operand[`BITS];

`ifdef FOUR_STAGES
    // One multiplier serves ints, the mantissas of floats, and a float div, which multiplies by the reciprocal.
    wire [15:0] factor       = op == `OP_DIV ? reciprocal : b;
    wire [15:0] multiplier   = tag == FLOAT ? {9'd1, factor[`FRACTION]} : factor;
`else
    // One multiplier serves ints and the mantissas of floats.
    wire [15:0] multiplier   = tag == FLOAT ? {9'd1, b[`FRACTION]} : b;
`endif
    wire [15:0] multiplicand = tag == FLOAT ? {9'd1, a[`FRACTION]} : a;
    wire [15:0] product      = multiplicand * multiplier;

    // One adder subtracts too, as a + ~b + 1.
    wire        subtracts = op == `OP_SUB;
    wire [15:0] int_sum   = a + (b ^ {16{subtracts}}) + {15'd0, subtracts};
    wire        int_less  = $signed(a) < $signed(b);

    // A negative count shifts right, `ifdef ARITHMETIC_SHIFT copying the sign. `else filling with zeros. `endif
    wire [15:0] shifted_right = `ifdef ARITHMETIC_SHIFT $signed(a) >>> -b; `else a >> -b; `endif
    wire [15:0] int_shifted   = b[`SIGN] ? shifted_right : a << b;

    wire [15:0] float_sum, float_product, float_shifted, as_int, as_float;
    wire        float_less;

    float_add      float_add      (.a(a), .b({b[`SIGN] ^ subtracts, b[14:0]}), .y(float_sum));
    float_multiply float_multiply (.a(a), `ifdef FOUR_STAGES .b(factor), `else .b(b), `endif .product(product), .y(float_product));
    float_shift    float_shift    (.a(a), .count(b[7:0]), .y(float_shifted));
    float_compare  float_compare  (.a(a), .b(b), .less(float_less));
    float_to_int   float_to_int   (.a(b), .y(as_int));
    int_to_float   int_to_float   (.a(b), .y(as_float));

    always @*
        case (op)
            `OP_ADD,
            `OP_SUB: result = {tag, tag == FLOAT ? float_sum : int_sum};
            `OP_MUL: result = {tag, tag == FLOAT ? float_product : product};
`ifdef FOUR_STAGES
            `OP_DIV: result = {tag, tag == FLOAT ? float_product : quotient};
`elsif ITERATIVE_DIVIDER
            `OP_DIV: result = {tag, tag == FLOAT ? a : quotient};  // Execute 2 finishes a float's
`endif
            `OP_SH:  result = {tag, tag == FLOAT ? float_shifted : int_shifted};
            `OP_SLT: result = {INT, 15'd0, tag == FLOAT ? float_less : int_less};
            `OP_AND: result = {tag, a & b};
            `OP_OR:  result = {tag, a | b};
            `OP_XOR: result = {tag, a ^ b};
            `OP_NOT: result = {tag, ~b};
            `OP_CVT: result = operand[`IS_FLOAT] ? {INT, as_int} : {FLOAT, as_float};
            `OP_R2A: result = operand;
            `OP_CI:  result = {INT, constant};
            `OP_CF:  result = {FLOAT, constant};
            `OP_LI:  result = {INT, a};  // of a load, only the tag counts: the memory gives the bits
            `OP_LF:  result = {FLOAT, a};
            default: result = acc;       // for a2r, and for whatever later stages do with the accumulator
        endcase
endmodule
