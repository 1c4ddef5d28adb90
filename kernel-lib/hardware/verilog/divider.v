// Divides `ifdef SIGNED_DIVIDE signed ints, towards zero. `else unsigned ints. `endif Division by zero gives 16'hffff.
`ifdef ITERATIVE_DIVIDER
// It takes its operands at the start, and then finds one bit in each of 16 cycles. The last of them ends the freeze.
`else
// A div has two cycles, so the 16 steps are cut in half by a register, and the quotient comes a cycle later.
`endif
module integer_divider (
    input  wire        clk,
`ifdef ITERATIVE_DIVIDER
    input  wire        start,
`elsif DIVISION_IS_HELD
    input  wire        advance,
`endif
    input  wire [15:0] a, b,
    output wire [15:0] y
);
`ifdef SIGNED_DIVIDE
    wire [15:0] a_magnitude = a[`SIGN] ? -a : a;
    wire [15:0] b_magnitude = b[`SIGN] ? -b : b;

    reg         negative;
`endif
    reg  [15:0] remainder, bits, divisor;
`ifdef ITERATIVE_DIVIDER
    wire [15:0] next_remainder, next_bits;

    divide_steps #(.STEPS(1)) step (
        .divisor(divisor), .remainder_in(remainder), .bits_in(bits), .remainder(next_remainder), .bits(next_bits)
    );

    always @(posedge clk)
        if (start) begin
            remainder <= 16'd0;
`ifdef SIGNED_DIVIDE
            bits      <= a_magnitude;
            divisor   <= b_magnitude;
            negative  <= a[`SIGN] != b[`SIGN] && b != 16'd0;
`else
            bits      <= a;
            divisor   <= b;
`endif
        end else begin
            remainder <= next_remainder;
            bits      <= next_bits;
        end

    assign y = `ifdef SIGNED_DIVIDE negative ? -next_bits : `endif next_bits;
`else
    wire [15:0] half_remainder, half_bits, unused_remainder, quotient;

    divide_steps #(.STEPS(8)) first_half (
`ifdef SIGNED_DIVIDE
        .divisor(b_magnitude), .remainder_in(16'd0), .bits_in(a_magnitude), .remainder(half_remainder), .bits(half_bits)
`else
        .divisor(b), .remainder_in(16'd0), .bits_in(a), .remainder(half_remainder), .bits(half_bits)
`endif
    );

    always @(posedge clk) `ifdef DIVISION_IS_HELD if (advance) `endif begin
        remainder <= half_remainder;
        bits      <= half_bits;
`ifdef SIGNED_DIVIDE
        divisor   <= b_magnitude;
        negative  <= a[`SIGN] != b[`SIGN] && b != 16'd0;
`else
        divisor   <= b;
`endif
    end

    divide_steps #(.STEPS(8)) second_half (
        .divisor(divisor), .remainder_in(remainder), .bits_in(bits), .remainder(unused_remainder), .bits(quotient)
    );

    assign y = `ifdef SIGNED_DIVIDE negative ? -quotient : `endif quotient;
`endif
endmodule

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
`ifdef DIVIDER_FREEZES

// Freezes the pipeline while the word in Execute divides.
module divide_timer (
    input  wire clk,
    input  wire reset,
    input  wire advance,
`ifdef MEMORY_BEFORE_DIVIDER
    input  wire memory_busy,  // the older word's freeze comes first
`endif
`ifdef FOUR_STAGES
    input  wire divides,
`endif
`ifdef ITERATIVE_DIVIDER
    input  wire divides_integers,
    output wire starts,
`endif
    output wire busy
);
`ifdef ITERATIVE_DIVIDER
    // @insert divideCycles

    reg [4:0] waited;

    always @(posedge clk)
        if (reset || advance) waited <= 5'd0;
        else `ifdef MEMORY_BEFORE_DIVIDER if (!memory_busy) `endif waited <= waited + 5'd1;

`ifdef FOUR_STAGES
    // A float div waits one cycle: the reciprocal table and the multiplier cannot share one.
`endif
    assign starts = waited == 5'd0;
    assign busy   = `ifdef FOUR_STAGES (divides && starts) || `endif (divides_integers && waited != INTEGER_CYCLES);
`else
    // One cycle is enough: the first is for the reciprocal table, the second for the multiplier.
    reg waited;

    always @(posedge clk)
        waited <= !reset && !advance;

    assign busy = divides && !waited;
`endif
endmodule
`endif
