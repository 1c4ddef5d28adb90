// Runs a batch of programs on a user's core. Between programs, every variable of the core goes back to its value at
// power-up, so that a reset which clears only a part of the core does as well as it does in a simulation of its own.
//
// The batch, in hex: the number of programs, then for each its cycle limit, its text and its data. A memory is a
// count, then that many addresses with their words. Only the data words that are listed are watched; a store to any
// other comes to light as a stray, when that word is next needed or in the memory that is left at the end.
module tacky_check;
    localparam HALF_CYCLE = 100;

    reg  clk = 1'b0, reset = 1'b0, finished = 1'b0;
    wire halt;

    // @insert core

    reg [15:0] text_addresses [0:65535], text_words [0:65535], data_addresses [0:65535], data_words [0:65535];
    reg [16:0] int_zero;
    integer    clocked_reset, finish_halts, drain, number;
    integer    batch, programs, done, limit, text_count, data_count, cycles, i, ignored;

    task save_power_up;
        begin
            // @insert save
        end
    endtask

    task restore_power_up;
        begin
            // @insert restore
        end
    endtask

    task supply_reciprocals;
        begin
            // @insert reciprocals
        end
    endtask

    task read_program;
        begin
            ignored = $fscanf(batch, "%h %h", limit, text_count);
            for (i = 0; i < text_count; i = i + 1) ignored = $fscanf(batch, "%h %h", text_addresses[i], text_words[i]);
            ignored = $fscanf(batch, "%h", data_count);
            for (i = 0; i < data_count; i = i + 1) begin
                ignored = $fscanf(batch, "%h %h", data_addresses[i], data_words[i]);
                if (`TACKY_DATA[data_addresses[i]][15:0] !== 16'd0) $display("tacky stray %h", data_addresses[i]);
            end
        end
    endtask

    task load_program;
        begin
            for (i = 0; i < text_count; i = i + 1) `TACKY_TEXT[text_addresses[i]] = text_words[i];
            for (i = 0; i < data_count; i = i + 1) `TACKY_DATA[data_addresses[i]] = data_words[i];
            for (i = 0; i < 8; i = i + 1) `TACKY_REGISTER = int_zero;
            // @insert loaded
        end
    endtask

    task unload_program;
        begin
            for (i = 0; i < text_count; i = i + 1) `TACKY_TEXT[text_addresses[i]] = 16'd0;
            for (i = 0; i < data_count; i = i + 1) `TACKY_DATA[data_addresses[i]] = 16'd0;
        end
    endtask

    task tick;
        begin
            clk = 1'b1;
            #HALF_CYCLE clk = 1'b0;
            #HALF_CYCLE;
        end
    endtask

    task print_state;
        begin
            $write("tacky state");
            for (i = 0; i < 8; i = i + 1) $write(" %b", `TACKY_REGISTER_BITS);
            for (i = 0; i < data_count; i = i + 1)
                if (`TACKY_DATA[data_addresses[i]][15:0] !== data_words[i])
                    $write(" %h=%b", data_addresses[i], `TACKY_DATA[data_addresses[i]][15:0]);
            $display;
        end
    endtask

    // The program is loaded twice: the reset may read the memories, and it may write them.
    task start_program;
        begin
            load_program;
            #HALF_CYCLE reset = 1'b1;
            #HALF_CYCLE if (clocked_reset) repeat (4) tick;
            reset = 1'b0;
            #HALF_CYCLE for (i = 0; i < 8; i = i + 1)
                if ((`TACKY_REGISTER_BITS != int_zero) === 1'b1 && `TACKY_REGISTER_BITS != 0) $display("tacky preset %0d", i);
            load_program;
            #HALF_CYCLE finished = 1'b0;
        end
    endtask

    task run_program;
        begin
            for (cycles = 0; cycles < limit && halt !== 1'b1 && !(finish_halts && finished); cycles = cycles + 1) begin
                tick;
                if (cycles % 64 == 63) begin
                    $display("tacky alive");
                    $fflush;
                end
            end
            print_state;
            if (halt === 1'b1 || (finish_halts && finished)) begin
                repeat (drain) begin
                    tick;
                    print_state;
                end
                $display("tacky end %0d 1", cycles);
            end else $display("tacky end %0d %b", cycles, halt);
            $fflush;
        end
    endtask

    initial begin
        $display("tacky alive");
        $fflush;
        ignored = $value$plusargs("clocked_reset=%d", clocked_reset);
        ignored = $value$plusargs("finish_halts=%d", finish_halts);
        ignored = $value$plusargs("drain=%d", drain);
        ignored = $value$plusargs("int_zero=%d", int_zero);
        // A core can write any variable here, so none holds a file's name.
        ignored = $value$plusargs("number=%d", number);
        batch = $fopen($sformatf("batch-%0d.hex", number), "r");
        ignored = $fscanf(batch, "%h", programs);

        #HALF_CYCLE $readmemh("zeros.hex", `TACKY_TEXT, `TACKY_TEXT_FIRST, `TACKY_TEXT_LAST);
        $readmemh("zeros.hex", `TACKY_DATA, `TACKY_DATA_FIRST, `TACKY_DATA_LAST);
        supply_reciprocals;
        #HALF_CYCLE save_power_up;

        for (done = 0; done < programs; done = done + 1) begin
            // Twice, as the first can wake processes of the core that then change it.
            if (done > 0) repeat (2) #HALF_CYCLE restore_power_up;
            #HALF_CYCLE read_program;
            start_program;
            run_program;
            unload_program;
        end

        $writememh($sformatf("left-%0d.hex", number), `TACKY_DATA, `TACKY_DATA_FIRST, `TACKY_DATA_LAST);
        $finish;
    end
endmodule
