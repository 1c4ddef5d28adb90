// The top module: the core and its two memories. Narrower addresses make memories that fit a small FPGA.
module processor #(
    parameter TEXT_ADDRESS_BITS = 16,
    parameter DATA_ADDRESS_BITS = 16
) (
    output wire halt,
    input  wire reset,
    input  wire clk
);
    wire        text_read;
    wire [15:0] text_address, text_word;
`ifdef ONE_PORT
    wire        data_read, data_write;
    wire [15:0] data_address, data_stored, data_loaded;
`else
    wire        data_read0, data_write0, data_read1, data_write1;
    wire [15:0] data_address0, data_stored0, data_loaded0, data_address1, data_stored1, data_loaded1;
`endif

    core core (
        .clk(clk), .reset(reset), .halt(halt),
        .text_read(text_read), .text_address(text_address), .text_word(text_word),
`ifdef ONE_PORT
        .data_read(data_read), .data_write(data_write), .data_address(data_address),
        .data_stored(data_stored), .data_loaded(data_loaded)
`else
        .data_read0(data_read0), .data_write0(data_write0), .data_address0(data_address0),
        .data_stored0(data_stored0), .data_loaded0(data_loaded0),
        .data_read1(data_read1), .data_write1(data_write1), .data_address1(data_address1),
        .data_stored1(data_stored1), .data_loaded1(data_loaded1)
`endif
    );

    text_memory #(.ADDRESS_BITS(TEXT_ADDRESS_BITS)) text (
        .clk(clk), .read(text_read), .address(text_address[TEXT_ADDRESS_BITS-1:0]), .word(text_word)
    );

    data_memory #(.ADDRESS_BITS(DATA_ADDRESS_BITS)) data (
        .clk(clk),
`ifdef ONE_PORT
        .read(data_read), .write(data_write), .address(data_address[DATA_ADDRESS_BITS-1:0]),
        .stored(data_stored), .loaded(data_loaded)
`else
        .read0(data_read0), .write0(data_write0), .address0(data_address0[DATA_ADDRESS_BITS-1:0]),
        .stored0(data_stored0), .loaded0(data_loaded0),
        .read1(data_read1), .write1(data_write1), .address1(data_address1[DATA_ADDRESS_BITS-1:0]),
        .stored1(data_stored1), .loaded1(data_loaded1)
`endif
    );
endmodule
