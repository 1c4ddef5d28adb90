// Adds two floats. It aligns the mantissas, dropping the bits shifted out, then takes their sum or difference.
module float_add (
    input  wire [15:0] a, b,
    output wire [15:0] y
);
    wire       a_is_larger = a[`EXPONENT] > b[`EXPONENT];
    wire [7:0] exponent    = a_is_larger ? a[`EXPONENT] : b[`EXPONENT];
    wire [7:0] a_lead      = a[`EXPONENT] - b[`EXPONENT];
    wire [7:0] b_lead      = b[`EXPONENT] - a[`EXPONENT];
    wire [8:0] left        = a_is_larger ? {2'd1, a[`FRACTION]} : {2'd1, a[`FRACTION]} >> b_lead;
    wire [8:0] right       = a_is_larger ? {2'd1, b[`FRACTION]} >> a_lead : {2'd1, b[`FRACTION]};
    wire       left_wins   = left > right;
    wire [8:0] magnitude   = a[`SIGN] == b[`SIGN] ? left + right : left_wins ? left - right : right - left;

    wire [15:0] sum;

    float_normalize normalize (
        .sign(left_wins ? a[`SIGN] : b[`SIGN]), .top_exponent({1'b0, exponent} + 9'd1), .magnitude({magnitude, 7'd0}),
        .y(sum)
    );

    assign y = a == 16'd0 ? b : b == 16'd0 ? a : sum;
endmodule

// Shifts a magnitude up to its leading one, and packs the 7 bits below that. An exponent of 0 gives zero.
module float_normalize (
    input  wire        sign,
    input  wire [8:0]  top_exponent,  // the exponent if bit 15 is the leading one
    input  wire [15:0] magnitude,
    output wire [15:0] y
);
    reg [15:0] shifted;
    reg [3:0]  zeros;

    always @* begin
        shifted  = magnitude;
        zeros[3] = shifted[15:8] == 8'd0;
        if (zeros[3]) shifted = shifted << 8;
        zeros[2] = shifted[15:12] == 4'd0;
        if (zeros[2]) shifted = shifted << 4;
        zeros[1] = shifted[15:14] == 2'd0;
        if (zeros[1]) shifted = shifted << 2;
        zeros[0] = !shifted[15];
        if (zeros[0]) shifted = shifted << 1;
    end

    wire [7:0] exponent = top_exponent[7:0] - {4'd0, zeros};
    wire       vanishes = magnitude == 16'd0 || top_exponent == {5'd0, zeros};

    assign y = vanishes ? 16'd0 : {sign, exponent, shifted[14:8]};
endmodule

// Multiplies two floats, given their mantissas' product. The multiplier is the caller's, who may share it.
module float_multiply (
    input  wire [15:0] a, b,
    input  wire [15:0] product,  // of the two mantissas
    output wire [15:0] y
);
    localparam [7:0] BIAS = 8'd127;

    wire       carry    = product[15];
    wire [7:0] exponent = a[`EXPONENT] + b[`EXPONENT] - BIAS;
    wire [3:0] lowest   = carry ? 4'd8 : 4'd7;

    assign y = a == 16'd0 || b == 16'd0
        ? 16'd0
        : {a[`SIGN] ^ b[`SIGN], carry ? exponent + 8'd1 : exponent, product[lowest +: 7]};
endmodule

`ifdef FIVE_STAGES
// Multiplies a float by its divisor's reciprocal. It needs its own multiplier: the ALU's is the next word's by now.
module float_divide (
    input  wire [15:0] a, reciprocal,
    output wire [15:0] y
);
    wire [15:0] product = {9'd1, a[`FRACTION]} * {9'd1, reciprocal[`FRACTION]};

    float_multiply multiply (.a(a), .b(reciprocal), .product(product), .y(y));
endmodule

`endif
// Gives the reciprocal of a float, a cycle later.
module float_reciprocal (
    input  wire        clk,
`ifdef DIVISION_IS_HELD
    input  wire        advance,
`endif
    input  wire [15:0] a,
    output wire [15:0] y
);
    localparam [7:0] TWICE_BIAS = 8'd254;

    reg       sign;
    reg [7:0] exponent;

    always @(posedge clk) `ifdef DIVISION_IS_HELD if (advance) `endif begin
        sign     <= a[`SIGN];
        exponent <= (a[`FRACTION] == 7'd0 ? TWICE_BIAS : TWICE_BIAS - 8'd1) - a[`EXPONENT];
    end

    wire [6:0] fraction;

    reciprocal_table fractions (.clk(clk), `ifdef DIVISION_IS_HELD .read(advance), `endif .index(a[`FRACTION]), .fraction(fraction));

    assign y = {sign, exponent, fraction};
endmodule

// Holds the reciprocals' fractions, in a ROM with a registered read. Entry f is the low 7 bits of 32768 / (128 + f).
module reciprocal_table (
    input  wire       clk,
`ifdef DIVISION_IS_HELD
    input  wire       read,
`endif
    input  wire [6:0] index,
    output reg  [6:0] fraction
);
    reg [6:0] rom [0:127];

    initial begin
        // @insert reciprocals
    end

    always @(posedge clk)
        `ifdef DIVISION_IS_HELD if (read) `endif fraction <= rom[index];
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

// Converts a float to an int, towards zero. Too large a float gives 32767, and too negative a one gives 0.
module float_to_int (
    input  wire [15:0] a,
    output wire [15:0] y
);
    localparam [15:0] LARGEST = 16'h46ff, MOST_NEGATIVE = 16'hc700;
    localparam [7:0]  EXPONENT_OF_BIT_15 = 8'd142;

    wire [15:0] magnitude = {1'b1, a[`FRACTION], 8'd0} >> (EXPONENT_OF_BIT_15 - a[`EXPONENT]);

    assign y = a[`SIGN] ? (a > MOST_NEGATIVE ? 16'd0 : -magnitude) : (a > LARGEST ? 16'h7fff : magnitude);
endmodule

// Converts an int to a float. It keeps the magnitude's 8 most significant bits.
module int_to_float (
    input  wire [15:0] a,
    output wire [15:0] y
);
    localparam [8:0] EXPONENT_OF_BIT_15 = 9'd142;

    float_normalize normalize (
        .sign(a[`SIGN]), .top_exponent(EXPONENT_OF_BIT_15), .magnitude(a[`SIGN] ? -a : a), .y(y)
    );
endmodule
