// Stands in for a port of the data memory where a design is measured, and is no part of tacky.v.
// An iCE40's block RAM has one write port, so each port of the data memory gets a bank to itself. Two banks have the
// timing of a dual-port memory, though they do not share their words.
module data_bank (
    input  wire        clk,
    input  wire        read, write,
    input  wire [7:0]  address,
    input  wire [15:0] stored,
    output reg  [15:0] loaded
);
    reg [15:0] words [0:255];

    always @(posedge clk)
        if (write) words[address] <= stored;
        else if (read) loaded <= words[address];
endmodule
