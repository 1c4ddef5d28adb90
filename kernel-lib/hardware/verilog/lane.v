// Carries one slot from Execute to Write. It owns that slot's part of each latch.
`ifdef FORWARDING
module lane #(
    parameter [2:0] ACCUMULATOR = 3'd0
) (
`else
module lane (
`endif
    input  wire           clk,
    input  wire           reset,
`ifdef FREEZES
    input  wire           advance,
`endif
    // The instruction in Read
    input  wire           issue,
    input  wire [`OP]     rd_op,
    input  wire           rd_writes,
    input  wire [2:0]     `ifdef FORWARDING rd_named, `endif rd_target,
    input  wire [`TAGGED] rd_acc, rd_operand,
    // Execute
    input  wire [15:0]    ex_constant,
`ifndef JUMPS_IN_READ
    output reg  [`OP]     ex_op,
    output wire [15:0]    ex_jump_operand,
`endif
`ifdef FOUR_STAGES
    output wire           ex_divides,
`endif
`ifdef ITERATIVE_DIVIDER
    output wire           ex_divides_integers,
    input  wire           divide_starts,
`endif
    // The data memory
    output wire           load, store,
    output wire [15:0]    address, stored,
    input  wire [15:0]    loaded,
`ifdef FORWARDING
    // Both lanes' results, to be forwarded
    input  wire [`WRITE]  `ifdef FIVE_STAGES ex2_write0, ex2_write1, `endif wb_write0, wb_write1,
`endif
    // This lane's result
    output wire [`WRITE]  `ifdef EXECUTE2_FORWARDS ex2_write, `endif wb_write
);
    // ---- Execute ----

`ifdef JUMPS_IN_READ
    reg [`OP]     ex_op;
`endif
    reg           ex_writes;
`ifdef FORWARDING
    reg [2:0]     ex_named, ex_target;
    reg [`TAGGED] ex_latched_acc, ex_latched_operand;
`else
    reg [2:0]     ex_target;
    reg [`TAGGED] ex_acc, ex_operand;
`endif

    always @(posedge clk)
        if (reset) begin
            ex_op     <= `OP_NONE;
            ex_writes <= 1'b0;
        end else `ifdef FREEZES if (advance) `endif begin
`ifdef FORWARDING
            ex_op              <= issue ? rd_op : `OP_NONE;
            ex_writes          <= issue && rd_writes;
            ex_target          <= rd_target;
            ex_named           <= rd_named;
            ex_latched_acc     <= rd_acc;
            ex_latched_operand <= rd_operand;
`else
            ex_op      <= issue ? rd_op : `OP_NONE;
            ex_writes  <= issue && rd_writes;
            ex_target  <= rd_target;
            ex_acc     <= rd_acc;
            ex_operand <= rd_operand;
`endif
        end

`ifdef FORWARDING
    wire [`TAGGED] ex_acc, ex_operand;

    forwarding_unit forward_acc (
        .index(ACCUMULATOR), .latched(ex_latched_acc), .value(ex_acc),
        `ifdef FIVE_STAGES .ex2_write0(ex2_write0), .ex2_write1(ex2_write1), `endif .wb_write0(wb_write0), .wb_write1(wb_write1)
    );
    forwarding_unit forward_operand (
        .index(ex_named), .latched(ex_latched_operand), .value(ex_operand),
        `ifdef FIVE_STAGES .ex2_write0(ex2_write0), .ex2_write1(ex2_write1), `endif .wb_write0(wb_write0), .wb_write1(wb_write1)
    );

`endif
`ifndef JUMPS_IN_READ
    assign ex_jump_operand = ex_operand[`BITS];
`endif
`ifdef FOUR_STAGES
    assign ex_divides = ex_op == `OP_DIV;
`endif
`ifdef ITERATIVE_DIVIDER
    assign ex_divides_integers = ex_op == `OP_DIV && !ex_acc[`IS_FLOAT];
`endif

`ifdef FOUR_STAGES
    // Both of these answer while the pipeline is frozen for the div.
`elsif ITERATIVE_DIVIDER
    // The reciprocal is ready in Execute 2, and the quotient at the end of the freeze.
`else
    // Both of these answer in Execute 2.
`endif
    wire [15:0] reciprocal, quotient;

    float_reciprocal float_reciprocal (
        .clk(clk), `ifdef DIVISION_IS_HELD .advance(advance), `endif .a(ex_operand[`BITS]), .y(reciprocal)
    );
    integer_divider integer_divider (
`ifdef ITERATIVE_DIVIDER
        .clk(clk), .start(divide_starts), .a(ex_acc[`BITS]), .b(ex_operand[`BITS]), .y(quotient)
`else
        .clk(clk), `ifdef DIVISION_IS_HELD .advance(advance), `endif .a(ex_acc[`BITS]), .b(ex_operand[`BITS]), .y(quotient)
`endif
    );

    wire [`TAGGED] ex_result;

    alu alu (
        .op(ex_op), .acc(ex_acc), .operand(ex_operand), .constant(ex_constant),
        `ifdef FOUR_STAGES .reciprocal(reciprocal), `endif `ifdef DIVIDER_FREEZES .quotient(quotient), `endif .result(ex_result)
    );

    // A load takes its address from the accumulator. A store puts the accumulator at the named register's.
    wire        ex_loads   = ex_op == `OP_LI || ex_op == `OP_LF;
    wire        ex_stores  = ex_op == `OP_ST;
    wire [15:0] ex_address = ex_stores ? ex_operand[`BITS] : ex_acc[`BITS];

`ifndef LATE_MEMORY
    assign load    = ex_loads;
    assign store   = ex_stores;
    assign address = ex_address;
    assign stored  = ex_acc[`BITS];

`endif
`ifdef FIVE_STAGES
    // ---- Execute 2 ----

    reg           ex2_writes, ex2_loads, `ifdef LATE_MEMORY ex2_stores, `endif ex2_divides;
    reg [2:0]     ex2_target;
    reg [`TAGGED] ex2_result;
`ifdef LATE_MEMORY
    reg [15:0]    ex2_address;
`endif

    always @(posedge clk)
        if (reset) begin
            ex2_writes  <= 1'b0;
            ex2_loads   <= 1'b0;
`ifdef LATE_MEMORY
            ex2_stores  <= 1'b0;
`endif
        end else `ifdef FREEZES if (advance) `endif begin
            ex2_writes  <= ex_writes;
            ex2_loads   <= ex_loads;
`ifdef LATE_MEMORY
            ex2_stores  <= ex_stores;
            ex2_address <= ex_address;
`endif
            ex2_divides <= ex_op == `OP_DIV;
            ex2_target  <= ex_target;
            ex2_result  <= ex_result;
        end

`ifdef LATE_MEMORY
    assign load    = ex2_loads;
    assign store   = ex2_stores;
    assign address = ex2_address;
    assign stored  = ex2_result[`BITS];
`else
    wire [`TAGGED] ex2_value = ex2_loads ? {ex2_result[`IS_FLOAT], loaded} : ex2_result;
`endif

`ifdef FORWARDING
    // A result that is still being made is not forwarded.
`ifdef LATE_MEMORY
    assign ex2_write = {ex2_writes && !ex2_divides && !ex2_loads, ex2_target, ex2_result};
`else
    assign ex2_write = {ex2_writes && !ex2_divides, ex2_target, ex2_value};
`endif

`endif
    wire [15:0] float_quotient;

    float_divide float_divide (.a(ex2_result[`BITS]), .reciprocal(reciprocal), .y(float_quotient));

    wire [`TAGGED] ex2_quotient = ex2_result[`IS_FLOAT] ? {1'b1, float_quotient} : `ifdef ITERATIVE_DIVIDER ex2_result; `else {1'b0, quotient}; `endif

`endif
    // ---- Write ----

    reg           `ifdef LOADS_ARRIVE_IN_WRITE wb_loads, `endif wb_writes;
    reg [2:0]     wb_target;
    reg [`TAGGED] wb_result;

    always @(posedge clk)
        if (reset) begin
            wb_writes <= 1'b0;
        end else `ifdef FREEZES if (advance) `endif begin
`ifdef FOUR_STAGES
            wb_writes <= ex_writes;
            wb_loads  <= ex_loads;
            wb_target <= ex_target;
            wb_result <= ex_result;
`elsif LATE_MEMORY
            wb_writes <= ex2_writes;
            wb_loads  <= ex2_loads;
            wb_target <= ex2_target;
            wb_result <= ex2_divides ? ex2_quotient : ex2_result;
`else
            wb_writes <= ex2_writes;
            wb_target <= ex2_target;
            wb_result <= ex2_divides ? ex2_quotient : ex2_value;
`endif
        end

`ifdef LOADS_ARRIVE_IN_WRITE
    wire [`TAGGED] wb_value = wb_loads ? {wb_result[`IS_FLOAT], loaded} : wb_result;

    assign wb_write = {wb_writes, wb_target, wb_value};
`else
    assign wb_write = {wb_writes, wb_target, wb_result};
`endif
endmodule
