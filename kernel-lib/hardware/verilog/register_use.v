// Says which registers an instruction reads, and which it writes.
module register_use #(
    parameter [2:0] ACCUMULATOR = 3'd0
) (
    input  wire [`USES] uses,
    input  wire [2:0]   named,
    output wire [7:0]   acc_read, named_read,  // a bit for each register
    output wire         writes,
    output wire [2:0]   target
);
    // A move between the accumulator and itself is the no-op that programs pad with.
    wire pads = uses[`MOVES] && named == ACCUMULATOR;

    assign acc_read   = {7'd0, uses[`READS_ACC] && !pads} << ACCUMULATOR;
    assign named_read = {7'd0, uses[`READS_NAMED] && !pads} << named;
    assign writes     = (uses[`WRITES_ACC] || uses[`WRITES_NAMED]) && !pads;
    assign target     = uses[`WRITES_NAMED] ? named : ACCUMULATOR;
endmodule
