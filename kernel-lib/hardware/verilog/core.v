// Wires the units into a pipeline. Fetch and Read handle whole words; from Execute on, each slot has its own lane.
module core (
    input  wire        clk,
    input  wire        reset,
    output wire        halt,
    output wire        text_read,
    output wire [15:0] text_address,
    input  wire [15:0] text_word,
`ifdef ONE_PORT
    output wire        data_read, data_write,
    output wire [15:0] data_address, data_stored,
    input  wire [15:0] data_loaded
`else
    output wire        data_read0, data_write0, data_read1, data_write1,
    output wire [15:0] data_address0, data_stored0, data_address1, data_stored1,
    input  wire [15:0] data_loaded0, data_loaded1
`endif
);
    // ---- What later stages tell earlier ones ----

`ifdef FREEZES
    wire          advance;      // low while the whole pipeline is frozen
`endif
`ifdef STALLS
    wire          stall;        // the word in Read waits for an operand
`endif
    wire          rd_halts;     // sys leaves Read
    wire          redirect;     // a jump squashes the word in Fetch
    wire [15:0]   destination;  // where Fetch goes then
`ifndef JUMPS_IN_READ
    wire          ex_redirect;  // that jump is in Execute, and squashes the word in Read too
`endif
`ifdef EXECUTE2_FORWARDS
    wire [`WRITE] ex2_write0, ex2_write1;
`endif
    wire [`WRITE] wb_write0, wb_write1;

    // ---- Fetch ----

    wire        rd_valid;
`ifdef READ_KNOWS_ADDRESS
    wire [15:0] rd_address;
`endif
`ifdef BIMODAL
    wire        known, guessed, rd_known, rd_guessed;
    wire [15:0] guessed_target;
`endif

    fetch_unit fetch (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif `ifdef STALLS .stall(stall), `endif
        .stop(rd_halts), .redirect(redirect), .destination(destination),
`ifdef BIMODAL
        .known(known), .guessed(guessed), .guessed_target(guessed_target),
        .rd_known(rd_known), .rd_guessed(rd_guessed),
`endif
        .fetches(text_read), .pc(text_address), `ifdef READ_KNOWS_ADDRESS .rd_address(rd_address), `endif .rd_valid(rd_valid)
    );

    // ---- Read ----

    // The word goes on to Execute. Otherwise a bubble does.
    wire issue = `ifdef STALLS !stall && `endif `ifndef JUMPS_IN_READ !ex_redirect && `endif rd_valid;

    wire [`OP]  rd_op0, rd_op1;
    wire [2:0]  rd_named0, rd_named1, rd_target0, rd_target1;
    wire [15:0] rd_constant;
`ifdef STALLS_ON_OPERANDS
    wire [7:0]  rd_reads;
`endif
    wire        rd_writes0, rd_writes1;

    decode_unit decode (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif .issue(issue), .word(text_word), `ifdef RELATIVE_JUMPS .address(rd_address), `endif
        .op0(rd_op0), .op1(rd_op1), .named0(rd_named0), .named1(rd_named1), .constant(rd_constant),
        `ifdef STALLS_ON_OPERANDS .reads(rd_reads), `endif .writes0(rd_writes0), .target0(rd_target0), .writes1(rd_writes1), .target1(rd_target1)
    );

    assign rd_halts = issue && rd_op0 == `OP_SYS;

    wire [`TAGGED] rd_acc0, rd_acc1, rd_operand0, rd_operand1;
`ifdef FORWARDS_TO_READ
    wire [`TAGGED] rd_filed0, rd_filed1;
`endif

    register_file register_file (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif .write0(wb_write0), .write1(wb_write1),
        .named0(rd_named0), .named1(rd_named1),
`ifdef FORWARDS_TO_READ
        .acc0(rd_acc0), .acc1(rd_acc1), .operand0(rd_filed0), .operand1(rd_filed1)
`else
        .acc0(rd_acc0), .acc1(rd_acc1), .operand0(rd_operand0), .operand1(rd_operand1)
`endif
    );

`ifdef FORWARDS_TO_READ
    // A jump needs its operand a stage early, so Execute 2 forwards to Read as well.
    bypass to_read0 (
        .index(rd_named0), .stale(rd_filed0), .write0(ex2_write0), .write1(ex2_write1), .fresh(rd_operand0)
    );
    bypass to_read1 (
        .index(rd_named1), .stale(rd_filed1), .write0(ex2_write0), .write1(ex2_write1), .fresh(rd_operand1)
    );

`endif
`ifdef STALLS
    hazard_unit hazards (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif .valid(rd_valid), .issue(issue),
`ifdef STALLS_ON_OPERANDS
        .reads(rd_reads),
`endif
`ifdef FORWARDING
        .op0(rd_op0), .op1(rd_op1), `ifdef JUMPS_IN_READ .named0(rd_named0), .named1(rd_named1), `endif
`endif
        .writes0(rd_writes0), .target0(rd_target0), .writes1(rd_writes1), .target1(rd_target1),
        .stall(stall)
    );

`elsif INTERLOCKS
    // No word ever waits in Read: every result can be forwarded to the very next word.

`else
    // There are no interlocks: a word that comes too soon after a writer uses the register's stale value.

`endif
    // ---- From Execute to Write ----

    reg  [15:0] ex_constant;
`ifndef JUMPS_IN_READ
    wire [`OP]  ex_op0, ex_op1;
    wire [15:0] ex_operand0, ex_operand1;
`endif
`ifdef FOUR_STAGES
    wire [1:0]  ex_divides;
`endif
`ifdef ITERATIVE_DIVIDER
    wire [1:0]  ex_divides_integers;
    wire        divide_starts;
`endif
    wire        load0, store0, load1, store1;
    wire [15:0] address0, stored0, loaded0, address1, stored1, loaded1;

    // Only slot 0 can hold a wide instruction, so a word has just one constant.
    always @(posedge clk)
        `ifdef FREEZES if (advance) `endif ex_constant <= rd_constant;

    lane `ifdef FORWARDING #(.ACCUMULATOR(3'd0)) `endif lane0 (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif .issue(issue),
        .rd_op(rd_op0), .rd_writes(rd_writes0), .rd_target(rd_target0),
        .rd_acc(rd_acc0), .rd_operand(rd_operand0), .ex_constant(ex_constant),
`ifdef FORWARDING
        .rd_named(rd_named0), .wb_write0(wb_write0), .wb_write1(wb_write1),
`endif
`ifdef EXECUTE2_FORWARDS
        .ex2_write0(ex2_write0), .ex2_write1(ex2_write1), .ex2_write(ex2_write0),
`endif
`ifndef JUMPS_IN_READ
        .ex_op(ex_op0), .ex_jump_operand(ex_operand0),
`endif
`ifdef FOUR_STAGES
        .ex_divides(ex_divides[0]),
`endif
`ifdef ITERATIVE_DIVIDER
        .ex_divides_integers(ex_divides_integers[0]), .divide_starts(divide_starts),
`endif
        .load(load0), .store(store0), .address(address0), .stored(stored0), .loaded(loaded0),
        .wb_write(wb_write0)
    );

    lane `ifdef FORWARDING #(.ACCUMULATOR(3'd1)) `endif lane1 (
        .clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif .issue(issue),
        .rd_op(rd_op1), .rd_writes(rd_writes1), .rd_target(rd_target1),
        .rd_acc(rd_acc1), .rd_operand(rd_operand1), .ex_constant(16'd0),
`ifdef FORWARDING
        .rd_named(rd_named1), .wb_write0(wb_write0), .wb_write1(wb_write1),
`endif
`ifdef EXECUTE2_FORWARDS
        .ex2_write0(ex2_write0), .ex2_write1(ex2_write1), .ex2_write(ex2_write1),
`endif
`ifndef JUMPS_IN_READ
        .ex_op(ex_op1), .ex_jump_operand(ex_operand1),
`endif
`ifdef FOUR_STAGES
        .ex_divides(ex_divides[1]),
`endif
`ifdef ITERATIVE_DIVIDER
        .ex_divides_integers(ex_divides_integers[1]), .divide_starts(divide_starts),
`endif
        .load(load1), .store(store1), .address(address1), .stored(stored1), .loaded(loaded1),
        .wb_write(wb_write1)
    );

    halt_unit halt_unit (.clk(clk), .reset(reset), `ifdef FREEZES .advance(advance), `endif .rd_halts(rd_halts), .halt(halt));

    // ---- Jumps ----

    jump_unit jumps (
`ifdef JUMPS_KEEP_STATE
        .clk(clk), `ifdef BIMODAL .reset(reset), `endif `ifdef FREEZES .advance(advance), `endif
`endif
`ifdef BIMODAL
        .pc(text_address), .known(known), .guessed(guessed), .guessed_target(guessed_target),
        .rd_known(rd_known), .rd_guessed(rd_guessed),
`endif
        .issue(issue), .rd_op0(rd_op0), .rd_constant(rd_constant), `ifndef NOT_TAKEN .rd_address(rd_address), `endif
`ifdef JUMPS_IN_READ
        .rd_op1(rd_op1), .rd_operand0(rd_operand0[`BITS]), .rd_operand1(rd_operand1[`BITS]),
`else
        .ex_op0(ex_op0), .ex_op1(ex_op1), .ex_operand0(ex_operand0), .ex_operand1(ex_operand1),
        .ex_constant(ex_constant), .ex_redirect(ex_redirect),
`endif
        .redirect(redirect), .destination(destination)
    );

    // ---- Data memory ----

`ifdef ONE_PORT
    wire memory_busy;

    port_arbiter arbiter (
        .clk(clk), .reset(reset), .advance(advance), .busy(memory_busy),
        .load0(load0), .store0(store0), .address0(address0), .stored0(stored0), .loaded0(loaded0),
        .load1(load1), .store1(store1), .address1(address1), .stored1(stored1), .loaded1(loaded1),
        .read(data_read), .write(data_write), .address(data_address), .stored(data_stored), .loaded(data_loaded)
    );
`else
    // Each lane has a port to itself.
    assign data_read0    = `ifdef FREEZES advance && `endif load0;
    assign data_write0   = `ifdef FREEZES advance && `endif store0;
    assign data_address0 = address0;
    assign data_stored0  = stored0;
    assign loaded0       = data_loaded0;

    assign data_read1    = `ifdef FREEZES advance && `endif load1;
    assign data_write1   = `ifdef FREEZES advance && `endif store1;
    assign data_address1 = address1;
    assign data_stored1  = stored1;
    assign loaded1       = data_loaded1;
`endif
`ifdef FREEZES

    // ---- Freezing ----

`ifdef DIVIDER_FREEZES
    wire divider_busy;

    divide_timer divide_timer (
        .clk(clk), .reset(reset), .advance(advance), `ifdef MEMORY_BEFORE_DIVIDER .memory_busy(memory_busy), `endif
`ifdef FOUR_STAGES
        .divides(|ex_divides),
`endif
`ifdef ITERATIVE_DIVIDER
        .divides_integers(|ex_divides_integers), .starts(divide_starts),
`endif
        .busy(divider_busy)
    );

    assign advance = `ifdef ONE_PORT !memory_busy && `endif !divider_busy;
`else
    assign advance = !memory_busy;
`endif
`endif
endmodule
