// Knows which line each frame of a cache holds, and which frame the next line must take. The tags are flip-flops, not
// block RAM, because a hit may cost nothing: it must be known in the very cycle of the access.
//
//     address = {tag, set, word in the line}        frame = {set, way}
//
// Any of these fields but the tag may have no bits, so they are cut out by division. By a power of two, that is only
// wiring, and synthesis drops the bits of a frame's number that are always zero.
module cache_directory #(
    parameter SETS       = 16,
    parameter WAYS       = 1,
    parameter LINE_WORDS = 4
) (
    input  wire        clk,
    input  wire        reset,
    // Is this address in the cache, and in which frame?
    input  wire [15:0] sought,
    output reg         hit,
    output reg  [31:0] frame,
    // The access that is being served
    input  wire [15:0] address,
    output reg  [31:0] victim,          // the frame that its line would take
`ifdef WRITE_BACK
    output wire [15:0] victim_address,  // an address in the line that is there now
`endif
`ifdef LRU
    input  wire        reuses,          // it hits,
    input  wire [31:0] reused,          // in this frame
`endif
    input  wire        fills            // its line is written over the victim
);
    localparam FRAMES = SETS * WAYS, TAG_LOW = $clog2(SETS * LINE_WORDS);

    reg [FRAMES-1:0] filled;
    reg [15:TAG_LOW] tags [0:FRAMES-1];

    function [31:0] frame_of(input [15:0] at, input [31:0] way);
        frame_of = {16'd0, at} / LINE_WORDS % SETS * WAYS | way;
    endfunction

    // All the ways of the set are compared at once.
    always @* begin : look_up
        integer way;
        hit   = 1'b0;
        frame = frame_of(sought, 0);
        for (way = 0; way < WAYS; way = way + 1)
            if (filled[frame_of(sought, way)] && tags[frame_of(sought, way)] == sought[15:TAG_LOW]) begin
                hit   = 1'b1;
                frame = frame_of(sought, way);
            end
    end

    always @(posedge clk)
        if (reset) begin
            filled <= 0;
        end else if (fills) begin
            filled[victim] <= 1'b1;
            tags[victim]   <= address[15:TAG_LOW];
        end
`ifdef WRITE_BACK

    assign victim_address = tags[victim] * 2**TAG_LOW | address % 2**TAG_LOW;
`endif

`ifdef ASSOCIATIVE
    // The lines of a set stand in a queue. A new line joins it at the back, with the highest rank, and the others
    // move up. So none has rank 0 until the set is full, and an empty frame is always taken first.
    localparam RANK_BITS = WAYS > 1 ? $clog2(WAYS) : 1;
    localparam [RANK_BITS-1:0] FRONT = 0, BACK = ~FRONT;

    reg [RANK_BITS-1:0] ranks [0:FRAMES-1];

    always @* begin : choose_victim
        integer way;
        victim = frame_of(address, 0);
        for (way = 1; way < WAYS; way = way + 1)
            if (!filled[frame_of(address, way)] || ranks[frame_of(address, way)] == FRONT)
                victim = frame_of(address, way);
    end

    always @(posedge clk) begin : keep_order
        integer way;
        reg [31:0] each;
        for (way = 0; way < WAYS; way = way + 1) begin
            each = frame_of(address, way);
            if (fills) ranks[each] <= each == victim ? BACK : ranks[each] - 1'b1;
`ifdef LRU
            // A line that is used again goes to the back too, so the front is the least recently used.
            else if (reuses && ranks[each] >= ranks[reused]) ranks[each] <= each == reused ? BACK : ranks[each] - 1'b1;
`endif
        end
    end
`else
    // A set has one frame, so there is nothing to choose.
    always @* victim = frame_of(address, 0);
`endif
endmodule
