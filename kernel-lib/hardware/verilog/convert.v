// Gives the whole part of a number's magnitude, whether it is an int or a float.
module whole_magnitude (
    input  wire [15:0] a,
    input  wire        is_float,
    output wire        sign,
    output wire [15:0] magnitude,
    output wire        overflows  // as a float, it is beyond the ints
);
    localparam [15:0] LARGEST = 16'h46ff, MOST_NEGATIVE = 16'hc700;
    localparam [7:0]  EXPONENT_OF_ONE = 8'd127;

    // From 2.0 up, the exponent is 128 + n, and the mantissa times 2 to the n has 6 bits after the point.
    wire [7:0]  exponent = a[`EXPONENT];
    wire [15:0] scaled;
    wire [5:0]  unused_fraction;

    assign {scaled, unused_fraction} = {15'd1, a[`FRACTION]} << exponent[3:0];

    wire [15:0] of_float = exponent[7] ? scaled : {15'd0, exponent == EXPONENT_OF_ONE};
    wire [15:0] of_int   = sign ? -a : a;

    assign sign      = a[`SIGN];
    assign magnitude = is_float ? of_float : of_int;
    assign overflows = sign ? a > MOST_NEGATIVE : a > LARGEST;
endmodule

// Gives a float's whole part its sign. Too large a float gives 32767, and too negative a one gives 0.
module float_to_int (
    input  wire        sign, overflows,
    input  wire [15:0] magnitude,
    output wire [15:0] as_int
);
    assign as_int = sign ? (overflows ? 16'd0 : -magnitude) : (overflows ? 16'h7fff : magnitude);
endmodule

// Packs an int's magnitude as a float. It keeps the 8 most significant bits.
module int_to_float (
    input  wire        sign,
    input  wire [15:0] magnitude,
    input  wire [3:0]  zeros,  // above its leading one
    output wire [15:0] as_float
);
    localparam [7:0] EXPONENT_OF_BIT_15 = 8'd142;

    wire       unused_one;
    wire [6:0] fraction;
    wire [7:0] unused_rest;

    assign {unused_one, fraction, unused_rest} = magnitude << zeros;
    assign as_float = magnitude == 16'd0 ? 16'd0 : {sign, EXPONENT_OF_BIT_15 - {4'd0, zeros}, fraction};
endmodule
