`ifdef ITERATIVE_DIVIDER
// Divides ints, a bit in each cycle. It takes its operands in the first cycle of a freeze, and the last of its 16 steps
// is in the cycle that ends the freeze. Division by zero gives 16'hffff.
module integer_divider #(
    parameter [0:0] SIGNED = 1'b0
) (
    input  wire        clk,
    input  wire [4:0]  waited,  // cycles of the freeze so far
    input  wire [15:0] a, b,
    output wire [15:0] y
);
    localparam [4:0] LAST_STEP = 5'd16;

    reg         negative;
    reg  [15:0] remainder, bits, divisor;
    wire [15:0] next_remainder, next_bits;

    divide_steps #(.STEPS(1)) step (
        .divisor(divisor), .remainder_in(remainder), .bits_in(bits), .remainder(next_remainder), .bits(next_bits)
    );

    always @(posedge clk)
        if (waited == 5'd0) begin
            remainder <= 16'd0;
            bits      <= SIGNED && a[`SIGN] ? -a : a;
            divisor   <= SIGNED && b[`SIGN] ? -b : b;
            negative  <= SIGNED && a[`SIGN] != b[`SIGN] && b != 16'd0;
        end else if (waited != LAST_STEP) begin
            remainder <= next_remainder;
            bits      <= next_bits;
        end

    assign y = negative ? -next_bits : next_bits;
endmodule
`else
// Divides ints in two cycles. Its 16 steps are cut in half by a register. Division by zero gives 16'hffff.
module integer_divider #(
    parameter [0:0] SIGNED = 1'b0
) (
    input  wire        clk,
    input  wire        enable,
    input  wire [15:0] a, b,
    output wire [15:0] y
);
    wire [15:0] a_magnitude = SIGNED && a[`SIGN] ? -a : a;
    wire [15:0] b_magnitude = SIGNED && b[`SIGN] ? -b : b;
    wire [15:0] half_remainder, half_bits, unused_remainder, quotient;

    divide_steps #(.STEPS(8)) first_half (
        .divisor(b_magnitude), .remainder_in(16'd0), .bits_in(a_magnitude), .remainder(half_remainder), .bits(half_bits)
    );

    reg        negative;
    reg [15:0] remainder, bits, divisor;

    always @(posedge clk) if (enable) begin
        remainder <= half_remainder;
        bits      <= half_bits;
        divisor   <= b_magnitude;
        negative  <= SIGNED && a[`SIGN] != b[`SIGN] && b != 16'd0;
    end

    divide_steps #(.STEPS(8)) second_half (
        .divisor(divisor), .remainder_in(remainder), .bits_in(bits), .remainder(unused_remainder), .bits(quotient)
    );

    assign y = negative ? -quotient : quotient;
endmodule
`endif

// Takes some steps of a long division.
// In each, a bit of the dividend leaves the top of "bits", and one of the quotient enters below.
module divide_steps #(
    parameter STEPS = 1
) (
    input  wire [15:0] divisor, remainder_in, bits_in,
    output reg  [15:0] remainder, bits
);
    reg [16:0] difference;
    integer i;

    always @* begin
        remainder = remainder_in;
        bits      = bits_in;
        for (i = 0; i < STEPS; i = i + 1) begin
            difference = {remainder, bits[15]} - {1'b0, divisor};
            remainder  = difference[16] ? {remainder[14:0], bits[15]} : difference[15:0];
            bits       = {bits[14:0], !difference[16]};
        end
    end
endmodule
