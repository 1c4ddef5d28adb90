import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { aikFixture, aikPath } from "../assembler/support.js";
import { scratchFolder, tacky } from "../support/cli.js";

test("asm prints the text memory, and writes the data memory where it is told", () => {
  const cwd = scratchFolder();
  const args = ["asm", aikPath("every-op.s"), "--encoding", aikPath("opcode-last.aik"), "--data", "out/data.vmem"];
  expect(tacky(args, { cwd })).toMatchObject({ status: 0, stdout: aikFixture("opcode-last.text.vmem"), stderr: "" });
  expect(readFileSync(`${cwd}/out/data.vmem`, "utf8")).toBe(aikFixture("every-op.data.vmem"));
});

test("asm names the file of a mistake, exits with 2 and writes nothing", () => {
  const cwd = scratchFolder({ "bad.s": "add $9" });
  const { status, stderr } = tacky(["asm", "bad.s", "--text", "text.vmem"], { cwd });
  expect([status, readdirSync(cwd)]).toEqual([2, ["bad.s"]]);
  expect(stderr).toContain("bad.s:1:6: error: There is no register $9.");
});

test("asm says so when a file holds no instructions", () => {
  const { status, stderr } = tacky(["asm", "a.s"], { cwd: scratchFolder({ "a.s": "" }) });
  expect([status, stderr]).toEqual([0, "a.s: warning: It holds no instructions.\n"]);
});

test("asm does not write over its source", () => {
  const cwd = scratchFolder({ "a.s": "sys" });
  symlinkSync("a.s", `${cwd}/link`);
  expect(tacky(["asm", "a.s", "--text", "./link"], { cwd }).status).toBe(2);
  expect(readFileSync(`${cwd}/a.s`, "utf8")).toBe("sys");
});

test.each([
  ["--aik", "mine.aik"],
  ["--json", "mine.json"],
])("what encoding %s prints is an encoding that asm takes", (flag, file) => {
  const cwd = scratchFolder({ [file]: tacky(["encoding", "short", flag]).stdout, "a.s": "ci $2, -1" });
  expect(tacky(["asm", "a.s", "--encoding", file], { cwd })).toMatchObject({ status: 0, stdout: "@0000\naaff\n" });
});

test("encoding describes a specification with a broken macro, and refuses one with a collision", () => {
  expect(tacky(["encoding", aikPath("faulty-macro-opcode.aik")])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("27,456 of the 65,536 words"),
    stderr: expect.stringContaining("The macro ci is broken"),
  });
  expect(tacky(["encoding", aikPath("faulty-collision.aik")])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("jr and xor collide"),
  });
});

test("a sweep takes a program in a specification's own mnemonics", () => {
  const cwd = scratchFolder({ "team.aik": `${aikFixture("plain.aik")}quit := sys:5 0:3 7:8`, "a.s": "quit" });
  const { stdout } = tacky(["sweep", "a.s", "--designs", '{"encoding": "team.aik"}', "--json"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject([{ program: "a", exitCode: 7, codeWords: 1 }]);
});
