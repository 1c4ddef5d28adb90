// Lines that are still dirty at the halt are not written back, but they are part of the final memory.
task lay_dirty_lines_over_memory;
    integer frame, offset, first;
    for (frame = 0; frame < dut.data_cache.SETS * dut.data_cache.WAYS; frame = frame + 1)
        if (dut.data_cache.dirty[frame]) begin
            first = dut.data_cache.directory.tags[frame] * dut.data_cache.SETS + frame / dut.data_cache.WAYS;
            first = first * dut.data_cache.LINE_WORDS;
            for (offset = 0; offset < dut.data_cache.LINE_WORDS; offset = offset + 1)
                dut.data.words[first + offset] = dut.data_cache.ram.lines[frame][16*offset +: 16];
        end
endtask
