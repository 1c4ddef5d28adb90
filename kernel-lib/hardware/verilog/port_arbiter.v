// Shares the data memory's one port between the lanes. A word with two accesses freezes the pipeline for a cycle, in
// which it makes the first. A load goes before a store, to get the old value; otherwise slot 0 goes first.
module port_arbiter (
    input  wire        clk, reset, advance,
    input  wire        ready,  // nothing else holds the pipeline up, so the accesses can be made
    output wire        busy,
    // The lanes
    input  wire        load0, store0, load1, store1,
    input  wire [15:0] address0, stored0, address1, stored1,
    output wire [15:0] loaded0, loaded1,
    // The memory
`ifdef SLOW_MEMORY
    input  wire        waits,  // it needs more cycles for this access
`endif
    output wire        read, write,
    output wire [15:0] address, stored,
    input  wire [15:0] loaded
);
    reg first_done;

    wire both         = (load0 || store0) && (load1 || store1);
    wire slot1_first  = store0 && load1;
    wire serves_slot1 = both ? first_done != slot1_first : load1 || store1;
`ifdef SLOW_MEMORY
    wire ends_first   = ready && both && !first_done && !waits;

    assign busy    = (both && !first_done) || waits;
`else
    wire ends_first   = ready && both && !first_done;

    assign busy    = both && !first_done;
`endif
    assign read    = ready && (serves_slot1 ? load1 : load0);
    assign write   = ready && (serves_slot1 ? store1 : store0);
    assign address = serves_slot1 ? address1 : address0;
    assign stored  = serves_slot1 ? stored1 : stored0;

    // The memory's output holds one loaded word, and each read replaces it. These keep those that are still needed.
    reg        had_both;      // the word in the next stage made two accesses
    reg [15:0] first_loaded;  // what the first of them loaded
    reg [15:0] displaced;     // what that word loaded last, while a freeze keeps it from moving on

    always @(posedge clk)
        if (reset) begin
            first_done   <= 1'b0;
        end else if (ends_first) begin
            first_done   <= 1'b1;
            displaced    <= loaded;
        end else if (advance) begin
            first_done   <= 1'b0;
            had_both     <= both;
            first_loaded <= loaded;
        end

    assign loaded1 = first_done ? displaced : loaded;
    assign loaded0 = had_both ? first_loaded : loaded1;
endmodule
