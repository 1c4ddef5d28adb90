// An independent oracle for integer C: avr-gcc, whose int also has 16 bits, run on avr8js.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { avrInstruction, CPU } from "avr8js";
import { runTool, withScratchFolder } from "../../kernel-lib/system/tools.js";

/** Two spare I/O registers: one takes the results a byte at a time, and one ends the run. */
const [OUTPUT, DONE] = [0x3e, 0x4a];
const MOST_INSTRUCTIONS = 2e8;

/** The 16 bits that each of a source's functions returns. */
export function resultsOnAvr(source: string, functions: readonly string[]): Promise<number[]> {
  const driver = `
    static void report(unsigned word) { *(volatile char *)${OUTPUT} = word; *(volatile char *)${OUTPUT} = word >> 8; }
    int main(void) { ${functions.map((name) => `report(${name}());`).join(" ")} *(volatile char *)${DONE} = 1; }`;
  return withScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, "all.c"), source + driver);
    const options = { cwd, timeoutMs: 500_000 };
    await runTool("avr-gcc", ["-mmcu=atmega1284p", "-std=gnu99", "-O0", "-w", "all.c", "-o", "all.elf"], options);
    await runTool("avr-objcopy", ["-O", "binary", "-j", ".text", "-j", ".data", "all.elf", "all.bin"], options);
    return execute(readFileSync(join(cwd, "all.bin")));
  });
}

function execute(image: Uint8Array): number[] {
  const flash = new Uint8Array(0x20000);
  flash.set(image);
  const cpu = new CPU(new Uint16Array(flash.buffer), 0x4000);
  const bytes: number[] = [];
  let isDone = false;
  cpu.writeHooks[OUTPUT] = (byte) => void bytes.push(byte);
  cpu.writeHooks[DONE] = () => {
    isDone = true;
  };
  for (let count = 0; !isDone; count++) {
    if (count > MOST_INSTRUCTIONS) throw new Error("The program does not end on the AVR.");
    avrInstruction(cpu);
  }
  return [...new Uint16Array(Uint8Array.from(bytes).buffer)];
}
