// Chooses what to multiply: two ints, or the mantissas of two floats. For floats, it also works out the rest.
module factors (
    input  wire [15:0] a, b,
    input  wire        is_float,
    output wire [15:0] left, right,
    output wire        sign, has_zero,
    output wire [7:0]  exponent  // of a product whose mantissa is below 2.0
);
    localparam [7:0] BIAS = 8'd127;

    assign left     = is_float ? {9'd1, a[`FRACTION]} : a;
    assign right    = is_float ? {9'd1, b[`FRACTION]} : b;
    assign sign     = a[`SIGN] ^ b[`SIGN];
    assign has_zero = a == 16'd0 || b == 16'd0;
    assign exponent = a[`EXPONENT] + b[`EXPONENT] - BIAS;
endmodule

// Starts a long multiplication. Each row is one factor times two bits of the other, shifted to the place of those bits.
module partial_products (
    input  wire [15:0]  left, right,
    output reg  [127:0] rows  // eight of 16 bits
);
    integer i;

    always @*
        for (i = 0; i < 16; i = i + 2)
            rows[8*i +: 16] = ((left & {16{right[i]}}) + ((left << 1) & {16{right[i+1]}})) << i;
endmodule

// Adds rows of 16 bits in pairs, which leaves half as many.
module add_rows #(
    parameter PAIRS = 1
) (
    input  wire [32*PAIRS-1:0] rows,
    output reg  [16*PAIRS-1:0] sums
);
    integer i;

    always @*
        for (i = 0; i < PAIRS; i = i + 1)
            sums[16*i +: 16] = rows[32*i +: 16] + rows[32*i+16 +: 16];
endmodule

// Gives the product of two ints as it is, and packs that of two mantissas as a float.
module float_multiply (
    input  wire [15:0] product,
    input  wire        is_float, sign, has_zero,
    input  wire [7:0]  exponent,
    output wire [15:0] y
);
    wire [15:0] as_float = product[15] ? {sign, exponent + 8'd1, product[14:8]} : {sign, exponent, product[13:7]};

    assign y = !is_float ? product : has_zero ? 16'd0 : as_float;
endmodule

// Gives the reciprocal of a float, a cycle later.
module float_reciprocal (
    input  wire        clk,
    input  wire        enable,
    input  wire [15:0] a,
    output wire [15:0] y
);
    localparam [7:0] TWICE_BIAS = 8'd254;

    reg       sign;
    reg [7:0] exponent;

    always @(posedge clk) if (enable) begin
        sign     <= a[`SIGN];
        exponent <= (a[`FRACTION] == 7'd0 ? TWICE_BIAS : TWICE_BIAS - 8'd1) - a[`EXPONENT];
    end

    wire [6:0] fraction;

    reciprocal_table fractions (.clk(clk), .read(enable), .index(a[`FRACTION]), .fraction(fraction));

    assign y = {sign, exponent, fraction};
endmodule

// Holds the reciprocals' fractions, in a ROM with a registered read. Entry f is the low 7 bits of 32768 / (128 + f).
module reciprocal_table (
    input  wire       clk,
    input  wire       read,
    input  wire [6:0] index,
    output reg  [6:0] fraction
);
    reg [6:0] rom [0:127];

    function [6:0] entry(input integer f);
        reg [24:0] unused_rest;
        {unused_rest, entry} = 32768 / (128 + f);
    endfunction

    integer i;

    initial
        for (i = 0; i < 128; i = i + 1) rom[i] = entry(i);

    always @(posedge clk)
        if (read) fraction <= rom[index];
endmodule
