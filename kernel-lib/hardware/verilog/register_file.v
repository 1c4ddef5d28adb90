// Holds the eight tagged registers. Each slot reads its accumulator and the register that it names, and writes one.
module register_file (
    input  wire           clk, reset, advance,
    input  wire [`WRITE]  write0, write1,
    input  wire [2:0]     named0, named1,
    output wire [`TAGGED] acc0, acc1, operand0, operand1
);
    reg [`TAGGED] registers [0:7];
    integer i;

    always @(posedge clk)
        if (reset) begin
            for (i = 0; i < 8; i = i + 1) registers[i] <= 17'd0;
        end else if (advance) begin
            if (write0[`ENABLED]) registers[write0[`TARGET]] <= write0[`VALUE];
            if (write1[`ENABLED]) registers[write1[`TARGET]] <= write1[`VALUE];
        end

`ifdef WRITE_THROUGH
    // Write-through: a read sees what is written in the same cycle.
    bypass to_acc0     (.index(3'd0),   .stale(registers[0]),      .write0(write0), .write1(write1), .fresh(acc0));
    bypass to_acc1     (.index(3'd1),   .stale(registers[1]),      .write0(write0), .write1(write1), .fresh(acc1));
    bypass to_operand0 (.index(named0), .stale(registers[named0]), .write0(write0), .write1(write1), .fresh(operand0));
    bypass to_operand1 (.index(named1), .stale(registers[named1]), .write0(write0), .write1(write1), .fresh(operand1));
`else
    // A read sees a write only in the next cycle.
    assign acc0     = registers[0];
    assign acc1     = registers[1];
    assign operand0 = registers[named0];
    assign operand1 = registers[named1];
`endif
endmodule

// Gives a register's value once the two writes of an older word are counted in.
module bypass (
    input  wire [2:0]     index,
    input  wire [`TAGGED] stale,
    input  wire [`WRITE]  write0, write1,
    output reg  [`TAGGED] fresh
);
    always @*
        if (write1[`ENABLED] && write1[`TARGET] == index) fresh = write1[`VALUE];
        else if (write0[`ENABLED] && write0[`TARGET] == index) fresh = write0[`VALUE];
        else fresh = stale;
endmodule
