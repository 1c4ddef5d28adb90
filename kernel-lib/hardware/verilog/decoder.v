// Splits a word into operations and operands. Only this module knows the encoding.
// A word that is no instruction halts the core, as sys does.
module decoder (
    input  wire [15:0] word,
    input  wire [7:0]  pre,
`ifdef RELATIVE_JUMPS
    input  wire [15:0] address,
`endif
    output reg  [`OP]  op0, op1,
    output reg  [2:0]  named0, named1,  // the register that each instruction names
    output wire [15:0] constant         // a wide instruction's value or target
);
    reg [`OP] packed0, packed1, wide;
    reg [2:0] packed_named0, packed_named1, wide_named;
    reg [7:0] imm8;
`ifdef SIGNED_CONSTANTS
    reg       extended;
`endif
`ifdef RELATIVE_JUMPS
    reg       relative;
`endif

    // The word, read as slot 0's instruction, as slot 1's, and as a wide one. OP_NONE says that it is not one.
    always @* begin
        // @insert slot0
    end

    always @* begin
        // @insert slot1
    end

    always @* begin
`ifdef SIGNED_CONSTANTS
        extended = 1'b0;
`endif
`ifdef RELATIVE_JUMPS
        relative = 1'b0;
`endif
        // @insert wide
    end

    always @* begin
        named1 = packed_named1;
        if (packed0 != `OP_NONE && packed1 != `OP_NONE) begin
            op0    = packed0;
            op1    = packed1;
            named0 = packed_named0;
        end else begin
            op0    = wide == `OP_NONE ? `OP_SYS : wide;
            op1    = `OP_NONE;
            named0 = wide_named;
        end
    end

`ifdef SHORT_FORMS
    wire [15:0] signed_imm8 = {{8{imm8[7]}}, imm8};

`endif
    assign constant = `ifdef RELATIVE_JUMPS relative ? address + signed_imm8 : `endif `ifdef SIGNED_CONSTANTS extended ? signed_imm8 : `endif {pre, imm8};
endmodule

// Says which `ifdef STALLS_ON_OPERANDS registers an instruction reads, and which it `else register an instruction `endif writes.
module register_use #(
    parameter [2:0] ACCUMULATOR = 3'd0
) (
    input  wire [`OP] op,
    input  wire [2:0] named,
`ifdef STALLS_ON_OPERANDS
    output wire [7:0] reads,  // a bit for each register
`endif
    output wire       writes,
    output wire [2:0] target
);
`ifdef STALLS_ON_OPERANDS
    // @insert reads
`endif
    // @insert writes

    // A move between the accumulator and itself is the no-op that programs pad with.
    wire pads = (op == `OP_A2R || op == `OP_R2A) && named == ACCUMULATOR;

`ifdef STALLS_ON_OPERANDS
    assign reads  = pads ? 8'd0 : ({7'd0, reads_acc} << ACCUMULATOR) | ({7'd0, reads_named} << named);
`endif
    assign writes = !pads && (writes_acc || writes_named);
    assign target = writes_named ? named : ACCUMULATOR;
endmodule
