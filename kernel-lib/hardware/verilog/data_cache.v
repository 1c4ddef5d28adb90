`ifdef WRITE_BACK
// Keeps recent lines of the data memory, and writes a changed one back only when it must make room. A miss needs no
// state machine: a dirty victim is written until it is clean, a clean one is replaced, and then the access hits.
`else
// Keeps recent lines of the data memory, and writes every store through to it. A load that misses waits until its
// line is filled, and then hits. A store fills nothing, but updates a line that is there.
`endif
module data_cache #(
    parameter SETS       = 16,
    parameter WAYS       = 1,
    parameter LINE_WORDS = 4
) (
    input  wire                     clk,
    input  wire                     reset,
    // The core, which repeats an access until a cycle that is not busy
    input  wire                     read, write,
    input  wire [15:0]              address, stored,
    output wire                     busy,
    output wire [15:0]              loaded,  // from the cycle after a load is made, until the next is
    // Main memory
    output wire                     memory_read, memory_write,
    output wire [15:0]              memory_address,
`ifdef WRITE_BACK
    output wire [16*LINE_WORDS-1:0] memory_stored,
`else
    output wire [15:0]              memory_stored,
`endif
    input  wire [16*LINE_WORDS-1:0] memory_loaded,
    input  wire                     memory_done
);
    wire                     hit, fills;
    wire [31:0]              frame, victim;
`ifdef WRITE_BACK
    wire [15:0]              victim_address;
`endif
    wire [16*LINE_WORDS-1:0] line;

    // ---- Hits ----

    cache_directory #(.SETS(SETS), .WAYS(WAYS), .LINE_WORDS(LINE_WORDS)) directory (
        .clk(clk), .reset(reset), .sought(address), .hit(hit), .frame(frame),
`ifdef WRITE_BACK
        .victim_address(victim_address),
`endif
`ifdef LRU
        .reuses((read || write) && hit), .reused(frame),
`endif
        .address(address), .victim(victim), .fills(fills)
    );

    localparam [LINE_WORDS-1:0] NO_WORD = 0, FIRST_WORD = 1, EVERY_WORD = ~NO_WORD;

    wire [31:0] offset = {16'd0, address} % LINE_WORDS;

    line_ram #(.FRAMES(SETS * WAYS), .LINE_WORDS(LINE_WORDS)) ram (
        .clk(clk), .frame(hit ? frame : victim), .line(line),
        .writes(fills ? EVERY_WORD : write && hit ? FIRST_WORD << offset : NO_WORD),
        .written(fills ? memory_loaded : {LINE_WORDS{stored}})
    );

    // The RAM shows a loaded word for one cycle. It is kept from then on, as the pipeline may be frozen.
    reg        fresh;
    reg [31:0] loaded_offset;
    reg [15:0] kept;

    always @(posedge clk) begin
        fresh         <= read && hit;
        loaded_offset <= offset;
        kept          <= loaded;
    end

    assign loaded = fresh ? line[16*loaded_offset +: 16] : kept;

    // ---- Transfers ----

`ifdef WRITE_BACK
    reg [SETS*WAYS-1:0] dirty;

    assign busy           = (read || write) && !hit;
    assign memory_write   = busy && dirty[victim];
    assign memory_read    = busy && !dirty[victim];
    assign memory_address = dirty[victim] ? victim_address : address;
    assign memory_stored  = line;
    assign fills          = memory_done && !dirty[victim];

    always @(posedge clk)
        if (reset) dirty <= 0;
        else if (memory_done) dirty[victim] <= 1'b0;
        else if (write && hit) dirty[frame] <= 1'b1;
`else
    reg written_through;

    assign busy           = memory_read || memory_write;
    assign memory_write   = write && !written_through;
    assign memory_read    = read && !hit;
    assign memory_address = address;
    assign memory_stored  = stored;
    assign fills          = memory_done && read;

    always @(posedge clk)
        written_through <= memory_done && write && !reset;
`endif
endmodule
