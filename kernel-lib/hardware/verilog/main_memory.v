// Holds a whole address space, and takes DELAY cycles over each transfer. Whoever asks for one keeps asking until
// done, which is high in the last of those cycles. Only then is a read's answer there, and only then is a write made.
module main_memory #(
    parameter FILE         = "data.vmem",
    parameter ADDRESS_BITS = 16,
    parameter DELAY        = 4,
    parameter READ_WORDS   = 1,  // a transfer moves the aligned block of this many words that holds the address
    parameter WRITE_WORDS  = 1
) (
    input  wire                      clk,
    input  wire                      reset,
    input  wire                      read, write,
    input  wire [ADDRESS_BITS-1:0]   address,
    input  wire [16*WRITE_WORDS-1:0] stored,
    output reg  [16*READ_WORDS-1:0]  loaded,
    output reg                       done
);
    reg [15:0] words [0:2**ADDRESS_BITS-1];
    integer i;

    initial begin
`ifndef SYNTHESIS
        for (i = 0; i < 2**ADDRESS_BITS; i = i + 1) words[i] = 16'd0;  // as block RAM powers up
`endif
        $readmemh(FILE, words);
    end

    reg  [7:0] elapsed;
    wire       last_but_one = elapsed == DELAY - 2;

    always @(posedge clk)
        if (reset || done) begin
            elapsed <= 8'd0;
            done    <= 1'b0;
        end else begin
            elapsed <= elapsed + {7'd0, read || write};
            done    <= last_but_one;
        end

    // The address of a word in the block. Synthesis makes one wide port of these only if no logic computes them.
    function [ADDRESS_BITS-1:0] word_in_block(input integer size, input integer offset);
        integer place;
        for (place = 0; place < ADDRESS_BITS; place = place + 1)
            word_in_block[place] = 2**place < size ? offset[place] : address[place];
    endfunction

    always @(posedge clk)
        if (write && done)
            for (i = 0; i < WRITE_WORDS; i = i + 1) words[word_in_block(WRITE_WORDS, i)] <= stored[16*i +: 16];
        else if (read && last_but_one)
            for (i = 0; i < READ_WORDS; i = i + 1) loaded[16*i +: 16] <= words[word_in_block(READ_WORDS, i)];
endmodule
