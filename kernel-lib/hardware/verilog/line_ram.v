// Holds a cache's lines, one to a frame, in block RAM. In each cycle it either writes some words of a frame, or reads
// the whole frame, which then comes out in the next cycle.
module line_ram #(
    parameter FRAMES     = 16,
    parameter LINE_WORDS = 4
) (
    input  wire                     clk,
    input  wire [31:0]              frame,
    input  wire [LINE_WORDS-1:0]    writes,  // a bit for each word
    input  wire [16*LINE_WORDS-1:0] written,
    output reg  [16*LINE_WORDS-1:0] line
);
    (* ram_style = FRAMES > 1 ? "block" : "logic" *)  // a single line is only a register
    reg [16*LINE_WORDS-1:0] lines [0:FRAMES-1];
    integer i;

`ifndef SYNTHESIS
    initial for (i = 0; i < FRAMES; i = i + 1) lines[i] = 0;  // as block RAM powers up

`endif
    always @(posedge clk) begin
        for (i = 0; i < LINE_WORDS; i = i + 1)
            if (writes[i]) lines[frame % FRAMES][16*i +: 16] <= written[16*i +: 16];
        if (writes == 0) line <= lines[frame % FRAMES];
    end
endmodule
