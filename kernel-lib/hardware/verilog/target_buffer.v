// Guesses where a jump will go. It is a direct-mapped buffer of taken jumps, each with a target and a 2-bit counter.
// Fetch reads it, and a jump updates it in the stage where it is resolved.
//
// Only a wrong guess changes an entry's tag, its target or its counter's top bit, and every younger word is then
// fetched again. So what Fetch learnt of a jump (known) still holds when that is resolved.
module target_buffer #(
    parameter ENTRIES = 16
) (
    input  wire        clk, reset, advance,
    // The word in Fetch
    input  wire [15:0] pc,
    output wire        known,    // the word at pc has an entry
    output wire        guessed,  // and is guessed to be taken
    output wire [15:0] guessed_target,
    // A jump that has an entry is resolved
    input  wire        trains, taken,
    input  wire [$clog2(ENTRIES)-1:0] trained_index,
    // A jump is taken, and Fetch did not follow it
    input  wire        missed, missed_known,
    input  wire [15:0] missed_address
);
    localparam INDEX_BITS = $clog2(ENTRIES);
    localparam [1:0] STRONGLY_NOT_TAKEN = 2'd0, WEAKLY_TAKEN = 2'd2, STRONGLY_TAKEN = 2'd3;

    reg [ENTRIES-1:0]   filled;
    reg [15:INDEX_BITS] tags     [0:ENTRIES-1];
    reg [15:0]          targets  [0:ENTRIES-1];
    reg [1:0]           counters [0:ENTRIES-1];

    // A jump that was missed takes over its entry. That is known too late in the cycle to reach the whole table, so the
    // entry is written in the next one, when the jump's target is in pc.
    reg        enters, keeps_counter;
    reg [15:0] new_address;

    wire [INDEX_BITS-1:0] index     = pc[INDEX_BITS-1:0];
    wire [INDEX_BITS-1:0] new_index = new_address[INDEX_BITS-1:0];

    always @(posedge clk)
        if (reset) begin
            enters <= 1'b0;
        end else if (advance) begin
            enters        <= missed;
            keeps_counter <= missed_known;
            new_address   <= missed_address;
        end

    always @(posedge clk)
        if (reset) begin
            filled <= {ENTRIES{1'b0}};
        end else if (enters) begin
            filled[new_index]  <= 1'b1;
            tags[new_index]    <= new_address[15:INDEX_BITS];
            targets[new_index] <= pc;
        end

    wire [1:0] counter = counters[trained_index];
    wire [1:0] raised  = counter == STRONGLY_TAKEN ? counter : counter + 2'd1;
    wire [1:0] lowered = counter == STRONGLY_NOT_TAKEN ? counter : counter - 2'd1;

    // No jump is resolved in the cycle after a miss, so the two never meet.
    always @(posedge clk)
        if (enters && !keeps_counter) counters[new_index] <= WEAKLY_TAKEN;
        else if (advance && trains) counters[trained_index] <= taken ? raised : lowered;

    // Fetch sees the new entry even while it is being written.
    wire is_new = enters && index == new_index;

    assign known          = is_new ? new_address == pc : filled[index] && tags[index] == pc[15:INDEX_BITS];
    assign guessed        = known && ((is_new && !keeps_counter) || counters[index] >= WEAKLY_TAKEN);
    assign guessed_target = is_new ? pc : targets[index];
endmodule
