`ifdef JUMPS_IN_READ
// Resolves every jump in Read, and redirects Fetch if that has gone the wrong way.
`else
// Redirects Fetch behind a jump. jp8 needs no register, so it is resolved in Read, and the others in Execute.
`endif
module jump_unit (
`ifdef JUMPS_KEEP_STATE
    input  wire        clk,
`ifdef BIMODAL
    input  wire        reset,
`endif
`ifdef FREEZES
    input  wire        advance,
`endif
`endif
`ifdef BIMODAL
    // The word in Fetch
    input  wire [15:0] pc,
    output wire        known, guessed,
    output wire [15:0] guessed_target,
`endif
    // The word in Read
    input  wire        issue,
`ifdef JUMPS_IN_READ
    input  wire [`OP]  rd_op0, rd_op1,
    input  wire [15:0] rd_operand0, rd_operand1,
`else
    input  wire [`OP]  rd_op0,
`endif
    input  wire [15:0] `ifndef NOT_TAKEN rd_address, `endif rd_constant,
`ifdef BIMODAL
    input  wire        rd_known, rd_guessed,
`endif
`ifndef JUMPS_IN_READ
    // The word in Execute
    input  wire [`OP]  ex_op0, ex_op1,
    input  wire [15:0] ex_operand0, ex_operand1, ex_constant,
    output wire        ex_redirect,  // it squashes the word in Read too
`endif
    // To Fetch, whose word is squashed
    output wire        redirect,
    output wire [15:0] destination
);
`ifdef JUMPS_IN_READ
    wire `ifdef BIMODAL rd_jumps, rd_taken, `endif rd_refetch;

    jump_resolver resolver (
        .op0(rd_op0), .op1(rd_op1), .operand0(rd_operand0), .operand1(rd_operand1),
        .constant(rd_constant), `ifndef NOT_TAKEN .address(rd_address), `endif
`ifdef BIMODAL
        .guessed(rd_guessed), .fetched_next(pc), .jumps(rd_jumps), .taken(rd_taken),
`endif
        .refetch(rd_refetch), .destination(destination)
    );

    assign redirect = issue && rd_refetch;
`else
    wire rd_jumps    = rd_op0 == `OP_JP;
`ifdef BACKWARD_TAKEN
    // A conditional jump backward probably closes a loop, so Read guesses that it is taken.
    wire rd_guessed  = (rd_op0 == `OP_JZ || rd_op0 == `OP_JNZ) && rd_constant <= rd_address;
    wire rd_redirect = issue && (rd_jumps || rd_guessed);
`elsif BIMODAL
    wire rd_redirect = issue && rd_jumps && !(rd_guessed && pc == rd_constant);
`else
    wire rd_redirect = issue && rd_jumps;
`endif

`ifndef NOT_TAKEN
    reg [15:0] ex_address;
`ifdef GUESSES
    reg        `ifdef BIMODAL ex_known, `endif ex_guessed;
`endif

    always @(posedge clk) `ifdef FREEZES if (advance) `endif begin
        ex_address <= rd_address;
`ifdef GUESSES
        ex_guessed <= rd_guessed;
`endif
`ifdef BIMODAL
        ex_known   <= rd_known;
`endif
    end

`endif
`ifdef BIMODAL
    wire        ex_jumps, ex_taken;
`endif
    wire [15:0] ex_destination;

    jump_resolver resolver (
        .op0(ex_op0), .op1(ex_op1), .operand0(ex_operand0), .operand1(ex_operand1),
        .constant(ex_constant), `ifndef NOT_TAKEN .address(ex_address), `endif `ifdef GUESSES .guessed(ex_guessed), `endif
`ifdef BIMODAL
        .fetched_next(rd_address), .jumps(ex_jumps), .taken(ex_taken),
`endif
        .refetch(ex_redirect), .destination(ex_destination)
    );

    // Of two jumps in one cycle, the older wins.
    assign redirect    = ex_redirect || rd_redirect;
    assign destination = ex_redirect ? ex_destination : rd_constant;
`endif
`ifdef BIMODAL

    target_buffer predictor (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif
        .pc(pc), .known(known), .guessed(guessed), .guessed_target(guessed_target),
`ifdef JUMPS_IN_READ
        .rd_resolves(issue && rd_jumps), .rd_address(rd_address), .rd_known(rd_known), .rd_taken(rd_taken),
`else
        .ex_resolves(ex_jumps), .ex_address(ex_address), .ex_known(ex_known), .ex_taken(ex_taken),
        .rd_resolves(issue && rd_jumps), .rd_address(rd_address), .rd_known(rd_known), .rd_taken(1'b1),
`endif
        .redirect(redirect), .destination(destination)
    );
`endif
endmodule
