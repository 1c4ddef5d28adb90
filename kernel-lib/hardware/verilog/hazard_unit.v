`ifdef STALLS
// Holds the word in Read until its operands can be had. It keeps a scoreboard: for each stage that matters, the set
// of registers that the word there has yet to deliver, with a bit for each register.
module hazard_unit (
    input  wire       clk,
    input  wire       reset,
`ifdef FREEZES
    input  wire       advance,
`endif
    input  wire       valid, issue,
`ifdef STALLS_ON_OPERANDS
    input  wire [7:0] reads,
`endif
`ifdef FORWARDING
    input  wire [`OP] op0, op1,
`ifdef JUMPS_IN_READ
    input  wire [2:0] named0, named1,
`endif
`endif
    input  wire       writes0, writes1,
    input  wire [2:0] target0, target1,
    output wire       stall
);
    // The set of just this register, or the empty set.
    function [7:0] only(input present, input [2:0] index);
        only = {7'd0, present} << index;
    endfunction

`ifndef FORWARDING
    // With no forwarding, a result can be read `ifdef WRITE_THROUGH once its word is in `else only after its word has left `endif Write.
    wire [7:0] rd_writes = only(writes0, target0) | only(writes1, target1);
    reg  [7:0] `ifndef WRITE_THROUGH wb_writes, `endif `ifdef FIVE_STAGES ex2_writes, `endif ex_writes;

    always @(posedge clk)
        if (reset) begin
            ex_writes  <= 8'd0;
`ifdef FIVE_STAGES
            ex2_writes <= 8'd0;
`endif
`ifndef WRITE_THROUGH
            wb_writes  <= 8'd0;
`endif
        end else `ifdef FREEZES if (advance) `endif begin
            ex_writes  <= issue ? rd_writes : 8'd0;
`ifdef FIVE_STAGES
            ex2_writes <= ex_writes;
`endif
`ifndef WRITE_THROUGH
            wb_writes  <= `ifdef FIVE_STAGES ex2_writes; `else ex_writes; `endif
`endif
        end

    wire [7:0] pending = `ifndef WRITE_THROUGH wb_writes | `endif `ifdef FIVE_STAGES ex2_writes | `endif ex_writes;

    assign stall = valid && |(reads & pending);
`else
`ifdef FIVE_STAGES
    // A late result comes only at the end of Execute 2: too late to be forwarded to the very next word.
    function is_late(input [`OP] op);
        is_late = `ifdef LATE_MEMORY op == `OP_LI || op == `OP_LF || `endif op == `OP_DIV;
    endfunction

    wire [7:0] rd_late = only(writes0 && is_late(op0), target0) | only(writes1 && is_late(op1), target1);
    reg  [7:0] ex_late;

    always @(posedge clk)
        if (reset) ex_late <= 8'd0;
        else `ifdef FREEZES if (advance) `endif ex_late <= issue ? rd_late : 8'd0;

`endif
`ifdef JUMPS_IN_READ
    // A jump uses its operand in Read, so it needs every result a cycle sooner than other instructions do.
    wire [7:0] jump_reads = only(op0 == `OP_JZ || op0 == `OP_JNZ || op0 == `OP_JR, named0)
                          | only(op1 == `OP_JR, named1);
    wire [7:0] rd_writes  = only(writes0, target0) | only(writes1, target1);
    reg  [7:0] `ifdef FIVE_STAGES ex2_late, `endif ex_writes;

    always @(posedge clk)
        if (reset) begin
            ex_writes <= 8'd0;
`ifdef FIVE_STAGES
            ex2_late  <= 8'd0;
`endif
        end else `ifdef FREEZES if (advance) `endif begin
            ex_writes <= issue ? rd_writes : 8'd0;
`ifdef FIVE_STAGES
            ex2_late  <= ex_late;
`endif
        end

`ifdef FIVE_STAGES
    wire operand_waits = |(reads & ex_late);
    wire jump_waits    = |(jump_reads & (ex_writes | ex2_late));

    assign stall = valid && (operand_waits || jump_waits);
`else
    assign stall = valid && |(jump_reads & ex_writes);
`endif
`else
    assign stall = valid && |(reads & ex_late);
`endif
`endif
endmodule
`endif
