// Follows sys down the pipeline, so that every word before it completes, and then raises halt.
module halt_unit (
    input  wire clk,
    input  wire reset,
`ifdef FREEZES
    input  wire advance,
`endif
    input  wire rd_halts,
    output reg  halt
);
    reg ex_halts, `ifdef FIVE_STAGES ex2_halts, `endif wb_halts;

    always @(posedge clk)
        if (reset) begin
            ex_halts  <= 1'b0;
`ifdef FIVE_STAGES
            ex2_halts <= 1'b0;
`endif
            wb_halts  <= 1'b0;
            halt      <= 1'b0;
        end else `ifdef FREEZES if (advance) `endif begin
            ex_halts  <= rd_halts;
`ifdef FIVE_STAGES
            ex2_halts <= ex_halts;
            wb_halts  <= ex2_halts;
`else
            wb_halts  <= ex_halts;
`endif
            halt      <= halt || wb_halts;
        end
endmodule
