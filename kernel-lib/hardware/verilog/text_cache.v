// Stands in for the text memory. Fetch looks a word up, but a miss is served only once the word is in Read and no jump
// squashes it. So a wrong path fills no line, leaves the order of use alone, and costs no cycle.
module text_cache #(
    parameter SETS       = 16,
    parameter WAYS       = 1,
    parameter LINE_WORDS = 4
) (
    input  wire                     clk,
    input  wire                     reset,
    // Fetch
    input  wire                     read,
    input  wire [15:0]              address,
    // Read
    input  wire                     needed,  // the word in Read is on the right path
    output wire                     busy,    // the word in Read is needed, and is not there yet
    output wire [15:0]              word,
    // Main memory
    output wire                     memory_read,
    output wire [15:0]              memory_address,
    input  wire [16*LINE_WORDS-1:0] memory_loaded,
    input  wire                     memory_done
);
    wire        hit;
    wire [31:0] frame, victim;
    reg         missed;
    reg  [15:0] rd_address;
`ifdef LRU
    reg  [31:0] rd_frame;
`endif
`ifdef WRITE_BACK
    wire [15:0] unused_address;  // text is never written back
`endif

    assign busy           = needed && missed;
    assign memory_read    = busy;
    assign memory_address = rd_address;

    cache_directory #(.SETS(SETS), .WAYS(WAYS), .LINE_WORDS(LINE_WORDS)) directory (
        .clk(clk), .reset(reset), .sought(address), .hit(hit), .frame(frame),
`ifdef WRITE_BACK
        .victim_address(unused_address),
`endif
`ifdef LRU
        .reuses(needed && !missed), .reused(rd_frame),
`endif
        .address(rd_address), .victim(victim), .fills(memory_done)
    );

    always @(posedge clk)
        if (read) begin
            missed     <= !hit;
            rd_address <= address;
`ifdef LRU
            rd_frame   <= frame;
`endif
        end else if (memory_done) begin
            missed     <= 1'b0;
`ifdef LRU
            rd_frame   <= victim;
`endif
        end

    wire [16*LINE_WORDS-1:0] line;

    line_ram #(.FRAMES(SETS * WAYS), .LINE_WORDS(LINE_WORDS)) ram (
        .clk(clk), .frame(memory_done ? victim : frame),
        .writes({LINE_WORDS{memory_done}}), .written(memory_loaded), .line(line)
    );

    // The RAM shows the word for one cycle. It is kept for as long as it stays in Read, as is one that a fill brings.
    reg         fresh;
    reg  [15:0] kept;
    wire [31:0] offset = {16'd0, rd_address} % LINE_WORDS;

    always @(posedge clk) begin
        fresh <= read;
        kept  <= memory_done ? memory_loaded[16*offset +: 16] : word;
    end

    assign word = fresh ? line[16*offset +: 16] : kept;
endmodule
