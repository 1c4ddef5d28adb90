import { expect, test } from "vitest";
import { inEncoding } from "../../kernel-lib/assembler/assemble.js";
import { programFromVmem, toVmem } from "../../kernel-lib/assembler/vmem.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { loadProgram } from "../../kernel-lib/system/load.js";
import { aikFixture, aikPath, errorsOf } from "./support.js";

test("AIK's files are read and written back unchanged", () => {
  const program = loadProgram(aikPath("plain.text.vmem"), { data: aikPath("every-op.data.vmem") });
  expect(toVmem(program.text)).toBe(aikFixture("plain.text.vmem"));
  expect(toVmem(program.data)).toBe(aikFixture("every-op.data.vmem"));
});

test("any spacing, case, underscore and comment is read as Verilog reads it", () => {
  const text = "\ufeffA b_C\t/* 1\r\n// 2 */00F// 3 /*\r@1_0 ffff/**/7@0 0000000d";
  expect(toVmem(programFromVmem(text).text)).toBe("@0000\n000d\n00bc\n000f\n@0010\nffff\n0007\n");
});

test("every bad item is reported with its place", () => {
  expect(errorsOf(() => programFromVmem("0x12 xxxx\n 12345 @\n@ffff 1 2 3\n/* open"))).toEqual([
    '1:1 "0x12" is not a hexadecimal word. Drop the 0x.',
    '1:6 "xxxx" is not a hexadecimal word. The models have no x or z bits.',
    '2:2 "12345" has more than 16 bits.',
    '2:8 "@" is not a hexadecimal address.',
    "3:9 This is past the end of a memory of 65,536 words.",
    '4:1 This comment has no closing "*/".',
  ]);
});

test("words cannot be assembled again for another encoding", () => {
  expect(() => inEncoding(programFromVmem("f000"), resolveEncoding("short"))).toThrow(/read from VMEM.*course.*short/);
});

test("a data file does not go with assembly", () => {
  expect(() => loadProgram(aikPath("every-op.s"), { data: aikPath("every-op.data.vmem") })).toThrow(/is assembly/);
});
