// The emitted Verilog in the leanest harness that each simulator allows: a clock, and no tracing or checking.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inEncoding } from "../../kernel-lib/assembler/assemble.js";
import type { Program } from "../../kernel-lib/assembler/program.js";
import { emitCore, memoryFile } from "../../kernel-lib/hardware/emit.js";
import type { Simulator } from "../../kernel-lib/hardware/simulators.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { runTool } from "../../kernel-lib/system/tools.js";

const TIMEOUT_MS = 600_000;

const VERILATOR_HARNESS = `#include <cstdio>
#include "Vprocessor.h"

int main() {
    Vprocessor processor;
    auto tick = [&] { processor.clk = 0; processor.eval(); processor.clk = 1; processor.eval(); };
    processor.reset = 1;
    tick();
    processor.reset = 0;
    long long cycles = 0;
    for (; !processor.halt; cycles++) tick();
    std::printf("cycles %lld\\n", cycles);
}
`;

const ICARUS_HARNESS = `module harness;
    reg     clk = 1'b0, reset = 1'b1;
    wire    halt;
    integer cycles;

    processor processor (.halt(halt), .reset(reset), .clk(clk));

    initial begin
        #1 clk = 1'b1;
        #1 {clk, reset} = 2'b00;
        for (cycles = 0; !halt; cycles = cycles + 1) begin
            #1 clk = 1'b1;
            #1 clk = 1'b0;
        end
        $display("cycles %0d", cycles);
    end
endmodule
`;

const VERILATOR_FLAGS = [
  ...["--cc", "--exe", "--build", "-O3", "--x-assign", "fast", "--x-initial", "fast"],
  // Verilator's makefile would compile with -Os, which wins over any -CFLAGS.
  ...["-MAKEFLAGS", "OPT_FAST=-O3 OPT_GLOBAL=-O3"],
];

/**
 * Builds once, and gives a function that runs the program, which must halt, and resolves to its cycles. Each run
 * starts a process and clears the memories, so give it a program that takes a second or more.
 */
export async function buildSimulator(simulator: Simulator, program: Program, options: DesignOptions = {}) {
  const design = resolveDesign(options, program.encoding);
  const { text, data } = inEncoding(program, design.encoding);
  const cwd = mkdtempSync(join(tmpdir(), "tacky-bench-"));
  process.once("exit", () => rmSync(cwd, { recursive: true, force: true }));
  const files = {
    "tacky.v": emitCore(design),
    "text.vmem": memoryFile(text),
    "data.vmem": memoryFile(data),
    "harness.v": ICARUS_HARNESS,
    "harness.cpp": VERILATOR_HARNESS,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);

  const tool = (command: string, ...args: string[]) => runTool(command, args, { cwd, timeoutMs: TIMEOUT_MS });
  if (simulator === "icarus") await tool("iverilog", "-o", "harness", "tacky.v", "harness.v");
  else await tool("verilator", ...VERILATOR_FLAGS, "--prefix", "Vprocessor", "tacky.v", "harness.cpp");

  return async (): Promise<number> => {
    const log = await (simulator === "icarus" ? tool("vvp", "-n", "harness") : tool(join(cwd, "obj_dir/Vprocessor")));
    return Number(/^cycles (\d+)$/m.exec(log)?.[1]);
  };
}
