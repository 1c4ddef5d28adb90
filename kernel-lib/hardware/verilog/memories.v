// Holds the program. The read is registered, as block RAM needs, and that register is Read's latch for the word.
module text_memory #(
    parameter ADDRESS_BITS = 16
) (
    input  wire                    clk,
    input  wire                    read,
    input  wire [ADDRESS_BITS-1:0] address,
    output reg  [15:0]             word
);
    reg [15:0] words [0:2**ADDRESS_BITS-1];

    initial begin : load
`ifndef SYNTHESIS
        integer i;
        for (i = 0; i < 2**ADDRESS_BITS; i = i + 1) words[i] = 16'd0;  // as block RAM powers up
`endif
        $readmemh("text.vmem", words);
    end

    always @(posedge clk)
        if (read) word <= words[address];
endmodule

// Holds the data. A loaded word comes out in the next cycle, and stays until the port's next read.
`ifndef ONE_PORT
// A load beside a store gets the old value. Of two stores to one address, port 1's wins.
// As block RAM, this needs two write ports that keep those rules, which an iCE40's does not have.
`endif
module data_memory #(
    parameter ADDRESS_BITS = 16
) (
    input  wire                    clk,
`ifdef ONE_PORT
    input  wire                    read, write,
    input  wire [ADDRESS_BITS-1:0] address,
    input  wire [15:0]             stored,
    output reg  [15:0]             loaded
`else
    input  wire                    read0, write0, read1, write1,
    input  wire [ADDRESS_BITS-1:0] address0, address1,
    input  wire [15:0]             stored0, stored1,
    output reg  [15:0]             loaded0, loaded1
`endif
);
    reg [15:0] words [0:2**ADDRESS_BITS-1];

    initial begin : load
`ifndef SYNTHESIS
        integer i;
        for (i = 0; i < 2**ADDRESS_BITS; i = i + 1) words[i] = 16'd0;
`endif
        $readmemh("data.vmem", words);
    end

`ifdef ONE_PORT
    always @(posedge clk)
        if (write) words[address] <= stored;
        else if (read) loaded <= words[address];
`else
    always @(posedge clk) begin
        if (read0) loaded0 <= words[address0];
        if (read1) loaded1 <= words[address1];
        if (write0) words[address0] <= stored0;
        if (write1) words[address1] <= stored1;
    end
`endif
endmodule
