// What is measured: the core between block RAMs of 256 words. The address bits that those do not need go to pins, so
// that synthesis keeps all of the core.
module harness (
    input  wire       clk,
    input  wire       reset,
    output wire       halt,
`ifndef ONE_PORT
    output wire [7:0] data_page1,
`endif
    output wire [7:0] data_page0, text_page
);
    wire        text_read, read0, write0;
    wire [15:0] text_word, stored0, loaded0;
    wire [7:0]  text_address, address0;

    text_memory #(.ADDRESS_BITS(8)) text (.clk(clk), .read(text_read), .address(text_address), .word(text_word));

    data_bank bank0 (.clk(clk), .read(read0), .write(write0), .address(address0), .stored(stored0), .loaded(loaded0));

`ifndef ONE_PORT
    wire        read1, write1;
    wire [15:0] stored1, loaded1;
    wire [7:0]  address1;

    data_bank bank1 (.clk(clk), .read(read1), .write(write1), .address(address1), .stored(stored1), .loaded(loaded1));
`endif

    core core (
        .clk(clk), .reset(reset), .halt(halt),
        .text_read(text_read), .text_address({text_page, text_address}), .text_word(text_word),
`ifdef ONE_PORT
        .data_read(read0), .data_write(write0), .data_address({data_page0, address0}),
        .data_stored(stored0), .data_loaded(loaded0)
`else
        .data_read0(read0), .data_write0(write0), .data_address0({data_page0, address0}),
        .data_stored0(stored0), .data_loaded0(loaded0),
        .data_read1(read1), .data_write1(write1), .data_address1({data_page1, address1}),
        .data_stored1(stored1), .data_loaded1(loaded1)
`endif
    );
endmodule
