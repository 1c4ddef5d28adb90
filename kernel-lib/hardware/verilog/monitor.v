// Runs each program of programs.txt on the processor, and reports what it sees. It judges nothing.
//
// For each program, the file has a line "cycle-limit text-words data-words" and then a line "address bits" for each
// word. All numbers, read or printed, are in hex. The report has these lines, each after an "@":
//
//     word CYCLE ADDRESS, then for each write "r REGISTER VALUE" and for each store "m ADDRESS BITS"
//     end CYCLES HALT, then "r REGISTER VALUE" for each register and "m ADDRESS BITS" for each data word ever set
module monitor;
    reg  clk = 1'b0;
    reg  reset = 1'b1;
    wire halt;

    processor dut (.halt(halt), .reset(reset), .clk(clk));

    // ---- The memories. Only the words that a program has set are cleared for the next. ----

    localparam WORDS = 'h10000;

    reg [15:0] text_set [0:WORDS-1];
    reg [15:0] data_set [0:WORDS-1];
    reg        is_set   [0:WORDS-1];
    reg [15:0] address, bits;
    integer    programs, limit, text_words, data_words, text_count = 0, data_count = 0, cycle, i;

    task note_data(input [15:0] at);
        if (^at !== 1'bx && is_set[at] !== 1'b1) begin
            is_set[at] = 1'b1;
            data_set[data_count] = at;
            data_count = data_count + 1;
        end
    endtask

    task read_word;
        if ($fscanf(programs, "%h %h", address, bits) != 2) $fatal(1, "programs.txt is cut short");
    endtask

    task load_program;
        begin
            for (i = 0; i < text_count; i = i + 1) dut.text.words[text_set[i]] = 16'd0;
            for (i = 0; i < data_count; i = i + 1) begin
                dut.data.words[data_set[i]] = 16'd0;
                is_set[data_set[i]] = 1'b0;
            end
            for (text_count = 0; text_count < text_words; text_count = text_count + 1) begin
                read_word;
                dut.text.words[address] = bits;
                text_set[text_count] = address;
            end
            data_count = 0;
            for (i = 0; i < data_words; i = i + 1) begin
                read_word;
                dut.data.words[address] = bits;
                note_data(address);
            end
        end
    endtask

    // ---- The core keeps no record of a word past Read, so one is kept here, in step with its latches. ----

    // @insert pipeline

    reg [15:0]    rd_address;
    reg [WRITE:0] holds_word;
    reg [15:0]    addresses   [0:WRITE];
    reg [63:0]    stores      [0:WRITE];  // up to two of {address, bits}, the latest lowest
    integer       store_count [0:WRITE];

    task note_store(input [15:0] at, input [15:0] stored);
        begin
            stores[MEMORY] = {stores[MEMORY][31:0], at, stored};
            store_count[MEMORY] = store_count[MEMORY] + 1;
            note_data(at);
        end
    endtask

    task note_stores;
        begin
`ifdef SLOW_MEMORY
            if (dut.data_write && !dut.data_busy) note_store(dut.data_address, dut.data_stored);
            if (dut.data.write)
                for (i = 0; i < dut.data.WRITE_WORDS; i = i + 1)
                    note_data(dut.data.word_in_block(dut.data.WRITE_WORDS, i));
`elsif ONE_PORT
            if (dut.data_write) note_store(dut.data_address, dut.data_stored);
`else
            if (dut.data_write0) note_store(dut.data_address0, dut.data_stored0);
            if (dut.data_write1) note_store(dut.data_address1, dut.data_stored1);
`endif
        end
    endtask

    task report_write(input [`WRITE] write);
        if (write[`ENABLED] !== 1'b0) $write(" r %h %h", write[`TARGET], write[`VALUE]);
    endtask

    task report_word;
        begin
            $write("@word %0h %h", cycle, addresses[WRITE]);
            report_write(dut.core.wb_write0);
            report_write(dut.core.wb_write1);
            if (store_count[WRITE] > 1) $write(" m %h %h", stores[WRITE][63:48], stores[WRITE][47:32]);
            if (store_count[WRITE] > 0) $write(" m %h %h", stores[WRITE][31:16], stores[WRITE][15:0]);
            $write("\n");
        end
    endtask

    task observe;
        begin
            note_stores;
            if (advance) begin
                if (holds_word[WRITE]) report_word;
                holds_word = {holds_word[WRITE-1:0], dut.core.issue};
                for (i = WRITE; i > EXECUTE; i = i - 1) begin
                    addresses[i]   = addresses[i-1];
                    stores[i]      = stores[i-1];
                    store_count[i] = store_count[i-1];
                end
                addresses[EXECUTE]   = rd_address;
                store_count[EXECUTE] = 0;
            end
            if (dut.text_read) rd_address = dut.text_address;
        end
    endtask

`ifdef WRITE_BACK
    // @insert dirtyLines

`endif
    task report_end;
        begin
`ifdef WRITE_BACK
            lay_dirty_lines_over_memory;
`endif
            $write("@end %0h %h", cycle, halt);
            for (i = 0; i < 8; i = i + 1) $write(" r %0h %h", i, dut.core.register_file.registers[i]);
            for (i = 0; i < data_count; i = i + 1) $write(" m %h %h", data_set[i], dut.data.words[data_set[i]]);
            $write("\n");
        end
    endtask

    // ---- The runs ----

    task tick;
        begin
            #1 clk = 1'b1;
            #1 clk = 1'b0;
        end
    endtask

    initial begin
        programs = $fopen("programs.txt", "r");
        while ($fscanf(programs, "%h %h %h", limit, text_words, data_words) == 3) begin
            reset = 1'b1;
            #1 note_stores;  // a run that was cut off may make its last one now
            tick;
            load_program;
            reset = 1'b0;
            holds_word = 0;
            cycle = 0;
            while (halt !== 1'b1 && cycle < limit) begin
                cycle = cycle + 1;
                #1 observe;
                tick;
            end
            report_end;
        end
        $finish(0);
    end
endmodule
