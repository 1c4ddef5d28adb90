// Chooses the address to fetch. It owns the PC, and all that Read knows of its word besides the bits.
module fetch_unit (
    input  wire        clk,
    input  wire        reset,
`ifdef FREEZES
    input  wire        advance,
`endif
`ifdef STALLS
    input  wire        stall,
`endif
    input  wire        stop,         // nothing behind a sys may take effect
    input  wire        redirect,
    input  wire [15:0] destination,
`ifdef BIMODAL
    input  wire        known, guessed,
    input  wire [15:0] guessed_target,
    output reg         rd_known, rd_guessed,
`endif
    output wire        fetches,      // the text memory reads the word at pc
    output reg  [15:0] pc,
`ifdef READ_KNOWS_ADDRESS
    output reg  [15:0] rd_address,
`endif
    output reg         rd_valid
);
`ifdef STALLS
    assign fetches = `ifdef FREEZES advance && `endif !stall;
`elsif FREEZES
    assign fetches = advance;
`else
    assign fetches = 1'b1;  // nothing ever holds Fetch up
`endif

    reg stopped;

    always @(posedge clk)
        if (reset) begin
            pc       <= 16'd0;
            rd_valid <= 1'b0;
            stopped  <= 1'b0;
        end else `ifdef FREEZES if (advance) `endif begin
            if (stop || stopped) begin
                rd_valid <= 1'b0;
                stopped  <= 1'b1;
            end else if (redirect) begin
                pc       <= destination;
                rd_valid <= 1'b0;
            end else `ifdef STALLS if (!stall) `endif begin
                pc       <= `ifdef BIMODAL guessed ? guessed_target : `endif pc + 16'd1;
                rd_valid <= 1'b1;
            end
        end
`ifdef READ_KNOWS_ADDRESS

    always @(posedge clk) if (fetches) begin
        rd_address <= pc;
`ifdef BIMODAL
        rd_known   <= known;
        rd_guessed <= guessed;
`endif
    end
`endif
endmodule
