// Chooses the address to fetch. It owns the PC, and knows whether the word in Read is one to be run.
module fetch_unit (
    input  wire        clk, reset, advance,
    input  wire        stall,
    input  wire        stop,      // nothing behind a sys may take effect
    input  wire        redirect,
    input  wire [15:0] destination,
`ifdef BIMODAL
    input  wire        guessed,
    input  wire [15:0] guessed_target,
`endif
    output wire        fetches,   // the text memory reads the word at pc
    output reg  [15:0] pc,
    output reg         rd_valid
);
`ifdef BIMODAL
    wire [15:0] onward = guessed ? guessed_target : pc + 16'd1;
`else
    wire [15:0] onward = pc + 16'd1;
`endif
    reg         stopped;

    assign fetches = advance && !stall;

    always @(posedge clk)
        if (reset) begin
            pc       <= 16'd0;
            rd_valid <= 1'b0;
            stopped  <= 1'b0;
        end else if (advance && !stopped) begin
            if (redirect) pc <= destination;
            else if (!stall) pc <= onward;
            rd_valid <= !redirect && !stop;
            stopped  <= stop;
        end
endmodule
