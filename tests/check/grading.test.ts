import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { gradesCsv, unassessed } from "../../kernel-lib/check/grading/grade.js";
import { filesNeededBy, inventoryOf, topFiles } from "../../kernel-lib/check/grading/inventory.js";
import { unpack } from "../../kernel-lib/check/grading/unpack.js";
import { scratchFolder } from "../support/cli.js";
import { tar, tgz, zip } from "./archives.js";

const unpacked = async (name: string, bytes: Uint8Array) => [
  ...(await unpack(join(scratchFolder({ [name]: bytes }), name))).keys(),
];
const CORE = { "team/core.v": "module m; endmodule" };
const zipLink = (target: string) => zipSync({ link: [strToU8(target), { os: 3, attrs: 0o120777 << 16 }] });

describe("unpacking", () => {
  it.each<[string, () => Uint8Array | Promise<Uint8Array>, string[]]>([
    ["mac.zip", () => zip({ ...CORE, "__MACOSX/team/._core.v": "x", "team/.DS_Store": "x" }), ["team/core.v"]],
    ["windows.zip", () => zip({ "team\\core.v": "x" }), ["team/core.v"]],
    ["really-a-zip.tar", () => zip(CORE), ["team/core.v"]],
    ["not-compressed.tgz", () => tar({ "./team/core.v": "x" }), ["team/core.v"]],
    ["twice.tar.gz", async () => gzipSync(await tgz(CORE)), ["team/core.v"]],
    ["nested.zip", async () => zip({ "a.tgz": await tgz(CORE) }), ["a.tgz/team/core.v"]],
    ["core.v.gz", () => gzipSync("module m; endmodule"), ["core.v"]],
    ["linked.tar", () => tar(CORE, { name: "b/c.v", type: "link", linkname: "team/core.v" }), ["b/c.v", "team/core.v"]],
    ["empty.zip", () => zip({}), []],
    ["empty.tar", () => tar({}), []],
  ])("opens %s", async (name, bytes, names) => {
    expect(await unpacked(name, await bytes())).toEqual(names);
  });

  it.each<[string, () => Uint8Array | Promise<Uint8Array>]>([
    ["The path ../x leads out", () => tar({ "../x": "" })],
    ["The path a\\..\\..\\x leads out", () => zip({ "a\\..\\..\\x": "" })],
    ["The path C:/x leads out", () => zip({ "C:/x": "" })],
    ["The link a/up leads out", () => tar({}, { name: "a/up", type: "symlink", linkname: "../.." })],
    ["The link a/hard leads out", () => tar({}, { name: "a/hard", type: "link", linkname: "../x" })],
    ["The link link leads out", () => zipLink("../x")],
    ["more than 2,000 files", () => tar(Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [index, ""])))],
    ["more than 64 MiB", () => Buffer.concat(new Array(65).fill(gzipSync(Buffer.alloc(2 ** 20))))],
    ["more than 64 MiB", () => declaring(2 ** 30)],
    ["is damaged", () => declaring(10)],
    ["is damaged", async () => (await tgz(CORE)).subarray(0, 40)],
    ["is damaged", async () => (await tar({ a: "x".repeat(2000) })).subarray(0, 1000)],
    ["is damaged", () => zip(CORE).subarray(0, 60)],
    ["packed with RAR", () => Buffer.from("Rar!\x1a\x07")],
  ])("refuses with: %s", async (message, bytes) => {
    await expect(unpacked("team.zip", await bytes())).rejects.toThrow(message);
  });

  it.skipIf(process.platform === "win32")("follows no link out of a folder", async () => {
    const folder = scratchFolder({ "other.v": "" });
    mkdirSync(join(folder, "team"));
    symlinkSync("../other.v", join(folder, "team", "core.v"));
    await expect(unpack(join(folder, "team"))).rejects.toThrow("The link core.v leads out");
  });
});

/** A zip file whose one entry lies about its size. */
function declaring(size: number) {
  const bytes = Buffer.from(zip({ a: new Uint8Array(5000) }));
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  return bytes;
}

it("picks the core's files by their contents", () => {
  const core = "module processor(halt, reset, clk); alu a(); wire `WORD w; endmodule";
  const files = {
    "old/cpu.v": `${core} // longer`,
    "old/alu.v": "module alu(a); endmodule",
    "src/cpu.v.txt": core,
    "src/ALU.V": "module alu(a); endmodule",
    "src/sizes.h": "`define WORD [15:0]",
    "src/tb.v": "module tb; processor p(); endmodule",
    "notes.md": `${core}\nadd .a := .this:5 .a:3`,
    "spec.txt": "add .a := .this:5 .a:3",
  };
  const { verilog, specifications, missing } = inventoryOf(
    new Map(Object.entries(files).map(([name, text]) => [name, strToU8(text)])),
  );
  const needed = filesNeededBy(topFiles(verilog)[0], verilog).map(({ path }) => path);
  expect([needed, specifications, missing]).toEqual([["src/cpu.v.txt", "src/ALU.V", "src/sizes.h"], ["spec.txt"], []]);
});

it("keeps names as text in the CSV", () => {
  const grades = ["=1+1", " @x", 'a,"b"\nc', "\x1b[2J"].map((submission) => ({
    submission,
    ...unassessed("unreadable", "-"),
  }));
  const rest = ",unreadable,,,,,,,,,,'-\n";
  expect(gradesCsv({ format: 1, grades }).replace(/^submission,status,.*\n/, "")).toBe(
    `'=1+1${rest}' @x${rest}"a,""b""\nc"${rest}\ufffd[2J${rest}`,
  );
});
