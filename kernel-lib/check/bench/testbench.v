// Runs one program on the core, and compares its registers and all of its data memory with the reference machine's.
//
//     vvp -n core.vvp +test=tests/NAME
//
// NAME.text.vmem and NAME.data.vmem are loaded. NAME.expect.vmem has the data memory as it should end up, and from
// address 10000 on the eight registers, the most cycles that the program may take, and the cycles to wait after halt.
module tacky_check;
    localparam HALF_CYCLE = 100;
    localparam REGISTERS = 'h10000, LIMIT = REGISTERS + 8, WAIT = LIMIT + 1;

    reg  clk = 1'b0, reset = 1'b0, finished = 1'b0;
    wire halt;

    // How this core is driven, as `tacky check` found it out.
    // @insert habits
    // @insert core

    reg [31:0]   expected [0:WAIT];
    reg [2047:0] test;
    reg [15:0]   word;
    integer      cycles, waited, wrong, i;

    wire halted = halt === 1'b1 || (FINISH_HALTS && finished);

    task tick;
        begin
            clk = 1'b1;
            #HALF_CYCLE clk = 1'b0;
            #HALF_CYCLE;
        end
    endtask

    task load_program;
        begin
            $readmemh({test, ".text.vmem"}, `TACKY_TEXT, `TACKY_TEXT_FIRST, `TACKY_TEXT_LAST);
            $readmemh({test, ".data.vmem"}, `TACKY_DATA, `TACKY_DATA_FIRST, `TACKY_DATA_LAST);
            for (i = 0; i < 8; i = i + 1) `TACKY_REGISTER = int_zero;
            // @insert loaded
        end
    endtask

    // Entries that the core leaves unknown.
    task supply_reciprocals;
        begin
            // @insert reciprocals
        end
    endtask

    task compare(input aloud);
        begin
            wrong = 0;
            for (i = 0; i < 8; i = i + 1)
                if (`TACKY_REGISTER_BITS !== expected[REGISTERS + i][16:0]) begin
                    wrong = wrong + 1;
                    if (aloud) $display("$%0d is %h, and should be %h", i, `TACKY_REGISTER_BITS, expected[REGISTERS + i][16:0]);
                end
            for (i = `TACKY_DATA_FIRST; i <= `TACKY_DATA_LAST; i = i + 1) begin
                word = expected[i] === 32'bx ? 16'd0 : expected[i];
                if (`TACKY_DATA[i][15:0] !== word) begin
                    wrong = wrong + 1;
                    if (aloud && wrong < 20) $display("data[%h] is %h, and should be %h", i[15:0], `TACKY_DATA[i][15:0], word);
                end
            end
        end
    endtask

    initial begin
        if (!$value$plusargs("test=%s", test)) begin
            $display("Name a test, as in +test=tests/NAME");
            $finish;
        end
        $readmemh({test, ".expect.vmem"}, expected);
        #HALF_CYCLE for (i = `TACKY_TEXT_FIRST; i <= `TACKY_TEXT_LAST; i = i + 1) `TACKY_TEXT[i] = 0;
        for (i = `TACKY_DATA_FIRST; i <= `TACKY_DATA_LAST; i = i + 1) `TACKY_DATA[i] = 0;
        supply_reciprocals;

        // The program is loaded twice: the reset may read the memories, and it may write them.
        #HALF_CYCLE load_program;
        #HALF_CYCLE reset = 1'b1;
        #HALF_CYCLE if (CLOCKED_RESET) repeat (4) tick;
        reset = 1'b0;
        #HALF_CYCLE load_program;
        #HALF_CYCLE finished = 1'b0;
        #HALF_CYCLE for (cycles = 0; cycles < expected[LIMIT] && !halted; cycles = cycles + 1) tick;

        if (!halted) $display("\nFAIL: halt is %b after %0d cycles", halt, cycles);
        else begin
            // A core may run on after halt. With words behind sys, its state need only be right at some moment.
            repeat (expected[WAIT]) tick;
            compare(expected[WAIT] == DRAIN);
            for (waited = expected[WAIT]; wrong > 0 && waited < DRAIN; waited = waited + 1) begin
                tick;
                compare(waited + 1 == DRAIN);
            end
            if (wrong == 0) $display("\nPASS in %0d cycles", cycles);
            else $display("\nFAIL: the final state is wrong");
        end
        $finish;
    end
endmodule
