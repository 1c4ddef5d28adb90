// Makes every load and store a transfer, and keeps the core waiting until that is done.
module uncached_port (
    input  wire        clk,
    input  wire        reset,
    // The core, which repeats an access until a cycle that is not busy
    input  wire        read, write,
    input  wire [15:0] address, stored,
    output wire        busy,
    output reg  [15:0] loaded,  // from the cycle after a load is made, until the next is
    // Main memory
    output wire        memory_read, memory_write,
    output wire [15:0] memory_address, memory_stored,
    input  wire [15:0] memory_loaded,
    input  wire        memory_done
);
    reg transferred;

    assign memory_read    = read && !transferred;
    assign memory_write   = write && !transferred;
    assign memory_address = address;
    assign memory_stored  = stored;
    assign busy           = memory_read || memory_write;

    always @(posedge clk)
        transferred <= memory_done && !reset;

    always @(posedge clk)
        if (read && !busy) loaded <= memory_loaded;
endmodule
