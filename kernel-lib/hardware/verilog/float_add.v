// Puts two floats in the order of their exponents, and unpacks them. Zero has no hidden one, so it adds nothing.
module float_order (
    input  wire [15:0] a, b,
    input  wire        subtracts,
    output wire [7:0]  exponent,         // the larger one
    output wire [7:0]  lead,             // by how much it is larger
    output wire [7:0]  larger, smaller,  // the mantissas
    output wire        larger_sign, signs_differ,
    output wire        has_zero          // the sum is the other operand, whatever its exponent
);
    wire [15:0] addend     = {b[`SIGN] ^ subtracts, b[14:0]};
    wire [7:0]  a_mantissa = {a != 16'd0, a[`FRACTION]};
    wire [7:0]  b_mantissa = {addend != 16'd0, b[`FRACTION]};
    wire [8:0]  a_lead     = {1'b0, a[`EXPONENT]} - {1'b0, b[`EXPONENT]};
    wire [7:0]  b_lead     = b[`EXPONENT] - a[`EXPONENT];
    wire        swaps      = a_lead[8];

    assign exponent     = swaps ? b[`EXPONENT] : a[`EXPONENT];
    assign lead         = swaps ? b_lead : a_lead[7:0];
    assign larger       = swaps ? b_mantissa : a_mantissa;
    assign smaller      = swaps ? a_mantissa : b_mantissa;
    assign larger_sign  = swaps ? addend[`SIGN] : a[`SIGN];
    assign signs_differ = a[`SIGN] != addend[`SIGN];
    assign has_zero     = !a_mantissa[7] || !b_mantissa[7];
endmodule

// Brings the smaller float's mantissa to the larger one's exponent. The bits shifted out are dropped.
module float_align (
    input  wire [7:0] smaller, lead,
    output wire [7:0] aligned
);
    assign aligned = lead[7:3] == 5'd0 ? smaller >> lead[2:0] : 8'd0;
endmodule

// Takes the sum or the difference of two aligned mantissas.
module float_sum (
    input  wire [7:0] larger, aligned,
    input  wire       larger_sign, signs_differ,
    output wire       sign,
    output wire [8:0] magnitude
);
    wire [8:0] total      = {1'b0, larger} + {1'b0, aligned};
    wire [8:0] difference = {1'b0, larger} - {1'b0, aligned};
    wire [7:0] opposite   = aligned - larger;

    // With equal exponents, the "larger" mantissa can be the smaller one after all.
    wire overtaken = signs_differ && difference[8];

    assign sign      = larger_sign ^ overtaken;
    assign magnitude = overtaken ? {1'b0, opposite} : signs_differ ? difference : total;
endmodule

// Shifts a sum up to its leading one, and packs the 7 bits below that. An exponent that falls to 0 gives zero.
module float_normalize (
    input  wire        sign,
    input  wire [7:0]  exponent,  // the result's, if bit 7 is the leading one
    input  wire [8:0]  magnitude,
    input  wire        has_zero,
    output wire [15:0] y
);
    wire [3:0] zeros;

    leading_zeros #(.WIDTH(9)) count (.bits(magnitude), .zeros(zeros));

    wire [6:0] fraction;
    wire       unused_one, unused_rest;

    assign {unused_one, fraction, unused_rest} = magnitude << zeros;

    wire [8:0] top_exponent = {1'b0, exponent} + 9'd1;
    wire       vanishes     = magnitude == 9'd0 || (top_exponent == {5'd0, zeros} && !has_zero);

    assign y = vanishes ? 16'd0 : {sign, top_exponent[7:0] - {4'd0, zeros}, fraction};
endmodule

// Counts the zeros above the highest one. Where there is no one, the count means nothing.
module leading_zeros #(
    parameter WIDTH = 16
) (
    input  wire [WIDTH-1:0] bits,
    output reg  [3:0]       zeros
);
    integer i;

    always @* begin
        zeros = 4'd0;
        for (i = WIDTH - 1; i >= 0; i = i - 1)
            if (bits[WIDTH-1-i]) zeros = i[3:0];
    end
endmodule
