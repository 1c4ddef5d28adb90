`ifdef BIMODAL
// Guesses where a jump will go. It is a direct-mapped buffer of taken jumps, each with a target and a 2-bit counter.
// Fetch reads it, and a jump updates it in the stage where it is resolved.
//
// Only a wrong guess changes an entry's tag, its target or its counter's top bit, and every younger word is then
// fetched again. So Fetch needs no bypass, and what it learnt of a jump (known) still holds when that is resolved.
module target_buffer (
    input  wire        clk,
    input  wire        reset,
`ifdef FREEZES
    input  wire        advance,
`endif
    input  wire [15:0] pc,
    output wire        known,    // the word at pc has an entry
    output wire        guessed,  // and is guessed to be taken
    output wire [15:0] guessed_target,
`ifndef JUMPS_IN_READ
    input  wire        ex_resolves, ex_known, ex_taken,
    input  wire [15:0] ex_address,
`endif
    input  wire        rd_resolves, rd_known, rd_taken,
    input  wire [15:0] rd_address,
    input  wire        redirect,
    input  wire [15:0] destination
);
    // @insert entries
    localparam INDEX_BITS = $clog2(ENTRIES);
    localparam [1:0] STRONGLY_NOT_TAKEN = 2'd0, WEAKLY_TAKEN = 2'd2, STRONGLY_TAKEN = 2'd3;

    reg [ENTRIES-1:0]   filled;
    reg [15:INDEX_BITS] tags     [0:ENTRIES-1];
    reg [15:0]          targets  [0:ENTRIES-1];
    reg [1:0]           counters [0:ENTRIES-1];

    wire [INDEX_BITS-1:0] index    = pc[INDEX_BITS-1:0];
    wire [INDEX_BITS-1:0] rd_index = rd_address[INDEX_BITS-1:0];
`ifndef JUMPS_IN_READ
    wire [INDEX_BITS-1:0] ex_index = ex_address[INDEX_BITS-1:0];
`endif

    assign known          = filled[index] && tags[index] == pc[15:INDEX_BITS];
    assign guessed        = known && counters[index] >= WEAKLY_TAKEN;
    assign guessed_target = targets[index];

    function [1:0] trained(input [1:0] counter, input has_entry, input taken);
        if (!has_entry) trained = WEAKLY_TAKEN;
        else if (taken) trained = counter == STRONGLY_TAKEN ? counter : counter + 2'd1;
        else trained = counter == STRONGLY_NOT_TAKEN ? counter : counter - 2'd1;
    endfunction

    // A jump that has no entry and is not taken leaves the buffer alone.
`ifndef JUMPS_IN_READ
    // Of two jumps in one cycle, the younger writes last.
`endif
    always @(posedge clk) `ifdef FREEZES if (advance) `endif begin
`ifndef JUMPS_IN_READ
        if (ex_resolves && (ex_known || ex_taken))
            counters[ex_index] <= trained(counters[ex_index], ex_known, ex_taken);
`endif
        if (rd_resolves && (rd_known || rd_taken))
            counters[rd_index] <= trained(counters[rd_index], rd_known, rd_taken);
    end

    // A taken jump that Fetch did not follow takes over its entry.
`ifdef JUMPS_IN_READ
    wire enters = `ifdef FREEZES advance && `endif redirect && rd_taken;

    always @(posedge clk)
        if (reset) begin
            filled <= {ENTRIES{1'b0}};
        end else if (enters) begin
            filled[rd_index]  <= 1'b1;
            tags[rd_index]    <= rd_address[15:INDEX_BITS];
            targets[rd_index] <= destination;
        end
`else
    wire                  enters      = `ifdef FREEZES advance && `endif redirect && (rd_resolves ? rd_taken : ex_taken);
    wire [15:0]           new_address = rd_resolves ? rd_address : ex_address;
    wire [INDEX_BITS-1:0] new_index   = new_address[INDEX_BITS-1:0];

    always @(posedge clk)
        if (reset) begin
            filled <= {ENTRIES{1'b0}};
        end else if (enters) begin
            filled[new_index]  <= 1'b1;
            tags[new_index]    <= new_address[15:INDEX_BITS];
            targets[new_index] <= destination;
        end
`endif
endmodule
`endif
