// Computes the results that never take more than a cycle, and the tag of every result. The accumulator's tag picks int
// or float arithmetic. The other operand's bits are used as they are.
module alu #(
    parameter [0:0] ARITHMETIC_SHIFT = 1'b0  // a right shift copies the sign, and does not fill with zeros
) (
    input  wire [`OP]     op,
    input  wire [`TAGGED] acc, operand,
    input  wire [15:0]    constant,
    output reg  [`TAGGED] result
);
    localparam INT = 1'b0, FLOAT = 1'b1;

    wire        tag = acc[`IS_FLOAT];
    wire [15:0] a   = acc[`BITS];
    wire [15:0] b   = operand[`BITS];

    wire [15:0] int_shifted, float_shifted;
    wire        int_less = $signed(a) < $signed(b);
    wire        float_less;

    int_shift     int_shift     (.a(a), .count(b), .fill(ARITHMETIC_SHIFT && a[`SIGN]), .y(int_shifted));
    float_shift   float_shift   (.a(a), .count(b[7:0]), .y(float_shifted));
    float_compare float_compare (.a(a), .b(b), .less(float_less));

    // Where another unit or the memory gives a result's bits, only the tag here counts.
    always @*
        case (op)
            `OP_ADD: result = {tag, a + b};
            `OP_SUB: result = {tag, a - b};
            `OP_SH:  result = {tag, tag == FLOAT ? float_shifted : int_shifted};
            `OP_SLT: result = {INT, 15'd0, tag == FLOAT ? float_less : int_less};
            `OP_AND: result = {tag, a & b};
            `OP_OR:  result = {tag, a | b};
            `OP_XOR: result = {tag, a ^ b};
            `OP_NOT: result = {tag, ~b};
            `OP_R2A: result = operand;
            `OP_CI:  result = {INT, constant};
            `OP_CF:  result = {FLOAT, constant};
            `OP_CVT: result = {!operand[`IS_FLOAT], a};
            `OP_LI:  result = {INT, a};
            `OP_LF:  result = {FLOAT, a};
            default: result = acc;  // for a2r, and for whatever later stages do with the accumulator
        endcase
endmodule

// Shifts an int left, or right if the count is negative. One shifter does both: to go right by n places, the int
// starts 16 places to the right and goes left by 16 - n, which is what the count's low bits say.
module int_shift (
    input  wire [15:0] a, count,
    input  wire        fill,  // what a right shift brings in
    output wire [15:0] y
);
    wire        goes_right = count[`SIGN];
    wire        in_range   = count[15:4] == {12{goes_right}};
    wire [31:0] start      = goes_right ? {{16{fill}}, a} : {a, 16'd0};
    wire [15:0] shifted, unused_rest;

    assign {shifted, unused_rest} = start << count[3:0];
    assign y = in_range ? shifted : {16{goes_right && fill}};
endmodule

// Multiplies a float by a power of two. The exponent wraps, so the count's low 8 bits are enough.
module float_shift (
    input  wire [15:0] a,
    input  wire [7:0]  count,
    output wire [15:0] y
);
    assign y = a == 16'd0 ? 16'd0 : {a[`SIGN], a[`EXPONENT] + count, a[`FRACTION]};
endmodule

// Compares two floats. The order is by sign and magnitude, so 16'h8000 is just below zero.
module float_compare (
    input  wire [15:0] a, b,
    output wire        less
);
    assign less = a[`SIGN] != b[`SIGN] ? a[`SIGN] : a[`SIGN] ? b < a : a < b;
endmodule
