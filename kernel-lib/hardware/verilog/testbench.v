// Runs a program on the processor, prints its cycles and registers, and checks all that it leaves behind:
//
//     iverilog tacky.v testbench.v && vvp a.out
//
// It ends with PASS, or with a line for each difference and exit status 1. Options go after a.out:
//
//     +vcd, +vcd=FILE    write every signal to tacky.vcd, or to FILE
//     +text=FILE         run another program than that in text.vmem,
//     +data=FILE         with this data,
//     +expect=FILE       and expect this state of it, in the layout of "expected" below
//     +max_cycles=N      give up after N cycles
module testbench;
    reg  clk = 1'b0;
    reg  reset = 1'b1;
    wire halt;

    processor dut (.halt(halt), .reset(reset), .clk(clk));

    // The data memory, then the registers, the cycles and the exit code. 0 cycles says that no sys is ever reached.
    localparam WORDS = 'h10000, REGISTERS = WORDS, CYCLES = REGISTERS + 8, EXIT_CODE = CYCLES + 1;

    reg [31:0]       expected [0:EXIT_CODE];
    reg [8*1024-1:0] file;
    reg [7:0]        exit_code;
    integer          cycles = 0, max_cycles, failures = 0, i;

    task expect_own_program;
        begin
            // @insert expected
        end
    endtask

    task read_options;
        begin
            if ($value$plusargs("text=%s", file)) begin
                for (i = 0; i < WORDS; i = i + 1) begin
                    dut.text.words[i] = 16'd0;
                    dut.data.words[i] = 16'd0;
                end
                $readmemh(file, dut.text.words);
            end
            if ($value$plusargs("data=%s", file)) begin
                for (i = 0; i < WORDS; i = i + 1) dut.data.words[i] = 16'd0;
                $readmemh(file, dut.data.words);
            end

            for (i = 0; i <= EXIT_CODE; i = i + 1) expected[i] = 0;
            if ($value$plusargs("expect=%s", file)) $readmemh(file, expected);
            else expect_own_program;

            if (!$value$plusargs("max_cycles=%d", max_cycles)) max_cycles = 2 * expected[CYCLES] + 10000;

            if ($test$plusargs("vcd")) begin
                if (!$value$plusargs("vcd=%s", file)) file = "tacky.vcd";
                $dumpfile(file);
                $dumpvars(0, dut);
            end
        end
    endtask

    task tick;
        begin
            #5 clk = 1'b1;
            #5 clk = 1'b0;
        end
    endtask

`ifdef WRITE_BACK
    // @insert dirtyLines

`endif
    task check_state;
        begin
`ifdef WRITE_BACK
            lay_dirty_lines_over_memory;
`endif
            if (cycles !== expected[CYCLES]) begin
                if (expected[CYCLES] == 0) $display("FAIL: the core halted, but the program should never reach a sys");
                else $display("FAIL: the run took %0d cycles, not %0d", cycles, expected[CYCLES]);
                failures = failures + 1;
            end
            if (exit_code !== expected[EXIT_CODE][7:0]) begin
                $display("FAIL: the exit code is %0d, not %0d", exit_code, expected[EXIT_CODE]);
                failures = failures + 1;
            end
            for (i = 0; i < 8; i = i + 1)
                if (dut.core.register_file.registers[i] !== expected[REGISTERS + i][16:0]) begin
                    $display("FAIL: $%0d is %h, not %h", i, dut.core.register_file.registers[i], expected[REGISTERS + i][16:0]);
                    failures = failures + 1;
                end
            for (i = 0; i < WORDS; i = i + 1)
                if (dut.data.words[i] !== expected[i][15:0]) begin
                    $display("FAIL: data[%h] is %h, not %h", i[15:0], dut.data.words[i], expected[i][15:0]);
                    failures = failures + 1;
                end
        end
    endtask

    // The processor has no port for the operand of sys, so it is noted on its way through Read.
    always @(posedge clk)
        if (dut.core.rd_halts) exit_code <= dut.core.rd_constant[7:0];

    initial begin
        #10 read_options;  // after the memories have loaded their own files
        tick;
        reset = 1'b0;
        while (halt !== 1'b1 && cycles < max_cycles) begin
            tick;
            cycles = cycles + 1;
        end

        $display("cycles %0d", cycles);
        for (i = 0; i < 8; i = i + 1) $display("r%0d %h", i, dut.core.register_file.registers[i]);
        if (halt !== 1'b1) $fatal(1, "FAIL: the core did not halt in %0d cycles", cycles);
        check_state;
        if (failures > 0) $fatal(1, "FAIL: %0d of the checks failed", failures);
        $display("PASS");
        $finish(0);
    end
endmodule
