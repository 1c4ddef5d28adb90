// Works out what the word in Read does, and which registers it uses. It owns pre.
module decode_unit (
    input  wire        clk,
    input  wire        reset,
`ifdef FREEZES
    input  wire        advance,
`endif
    input  wire        issue,
    input  wire [15:0] word,
`ifdef RELATIVE_JUMPS
    input  wire [15:0] address,
`endif
    output wire [`OP]  op0, op1,
    output wire [2:0]  named0, named1,
    output wire [15:0] constant,
`ifdef STALLS_ON_OPERANDS
    output wire [7:0]  reads,  // a bit for each register
`endif
    output wire        writes0, writes1,
    output wire [2:0]  target0, target1
);
    reg [7:0] pre;

    // pre changes only as its word leaves Read, so it causes no hazard, and a squashed word cannot touch it.
    always @(posedge clk)
        if (reset) pre <= 8'd0;
        else if (`ifdef FREEZES advance && `endif issue && op0 == `OP_PRE) pre <= constant[7:0];

    decoder decoder (
        .word(word), .pre(pre), `ifdef RELATIVE_JUMPS .address(address), `endif
        .op0(op0), .op1(op1), .named0(named0), .named1(named1), .constant(constant)
    );

`ifdef STALLS_ON_OPERANDS
    wire [7:0] reads0, reads1;
`endif
    wire       would_write0;

    register_use #(.ACCUMULATOR(3'd0)) use0 (
        .op(op0), .named(named0), `ifdef STALLS_ON_OPERANDS .reads(reads0), `endif .writes(would_write0), .target(target0)
    );
    register_use #(.ACCUMULATOR(3'd1)) use1 (
        .op(op1), .named(named1), `ifdef STALLS_ON_OPERANDS .reads(reads1), `endif .writes(writes1), .target(target1)
    );

`ifdef STALLS_ON_OPERANDS
    assign reads = reads0 | reads1;

`endif
    // Where both slots write one register, slot 1 wins.
    assign writes0 = would_write0 && !(writes1 && target1 == target0);
endmodule
