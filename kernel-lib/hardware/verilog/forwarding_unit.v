`ifdef FORWARDING
// Brings one operand up to date at the start of Execute, with the results that were written since Read.
module forwarding_unit (
    input  wire [2:0]     index,
    input  wire [`TAGGED] latched,
`ifdef FIVE_STAGES
    input  wire [`WRITE]  ex2_write0, ex2_write1,
`endif
    input  wire [`WRITE]  wb_write0, wb_write1,
    output wire [`TAGGED] value
);
`ifdef FIVE_STAGES
    wire [`TAGGED] older;

    // The word in Execute 2 is the later writer, so it has the last say.
    bypass from_write    (.index(index), .stale(latched), .write0(wb_write0),  .write1(wb_write1),  .fresh(older));
    bypass from_execute2 (.index(index), .stale(older),   .write0(ex2_write0), .write1(ex2_write1), .fresh(value));
`else
    bypass from_write (.index(index), .stale(latched), .write0(wb_write0), .write1(wb_write1), .fresh(value));
`endif
endmodule
`endif
