// A testbench, programs and a Makefile that test a user's core with nothing but Icarus.
import { join, posix } from "node:path";
import { listed } from "../../common/format.js";
import { packagePath, readText, writeWhole } from "../../system/files.js";
import { ToolError, withScratchFolder } from "../../system/tools.js";
import { Deadline, OutOfTime } from "../bench/deadline.js";
import { filledIn, socketFor } from "../bench/socket.js";
import { type Connection, withSubject } from "../connect.js";
import type { CheckFailure } from "../report.js";
import type { Subject } from "../subject.js";
import { type CoreFile, WORKING_COPY } from "../verilog/sources.js";
import { type OwnFile, ownFilesOf } from "./own-files.js";
import { chooseTests, filesOf, rawBits } from "./test-files.js";

const MAX_MESSAGES = 6;

export interface TestKit {
  /** The user's. */
  readonly ownFiles: readonly OwnFile[];
  /** Ours, by name: the Makefile, the testbench and tests/. */
  readonly files: Readonly<Record<string, string>>;
  /** `make` passes if they all do. A program on which the simulator hangs is left out. */
  readonly tests: readonly { readonly name: string; readonly passes: boolean }[];
  /** Why plain Icarus cannot run the files as they are. If there are any, `make` runs the check's working copy. */
  readonly obstacles: readonly string[];
}

/** How the Makefile compiles. */
interface Build {
  readonly flags: readonly string[];
  readonly core: readonly string[];
  readonly testbench: string;
}

/** Give the `failures` of the core's report, and they become tests, so that `make` fails where the check did. */
export function testKitFor(
  files: readonly CoreFile[],
  connection: Connection,
  failures: readonly CheckFailure[] = [],
): Promise<TestKit> {
  return withSubject(files, connection, async (subject) => {
    const chosen = [...chooseTests(subject, failures)];
    const verdicts = await subject.try(chosen.map(([, { listing }]) => listing));
    const kept = chosen.flatMap(([name, test], index) =>
      verdicts[index]?.failure === "hangs" ? [] : { name, test, passes: !verdicts[index]?.failure },
    );
    const tests = kept.map(({ name, passes }) => ({ name, passes }));
    const ownFiles = ownFilesOf(subject);
    const build = buildOf(subject, ownFiles);
    const ours = {
      [build.testbench]: testbenchText(subject),
      ...Object.fromEntries(kept.flatMap(({ name, test }) => Object.entries(filesOf(name, test, subject)))),
    };
    const obstacles = await tryUnchanged({ ownFiles, files: ours, tests }, build, connection);
    const Makefile = makefileText(build, tests, obstacles);
    return {
      ownFiles,
      files: { Makefile, ...ours, ...(obstacles.length > 0 ? workingCopy(subject) : {}) },
      tests,
      obstacles,
    };
  });
}

function buildOf({ compiler }: Subject, ownFiles: readonly OwnFile[]): Build {
  // No tool may take a name for an option.
  const plain = (name: string): string => (/^\w/.test(name) ? name : `./${name}`);
  const folders = new Set(ownFiles.map(({ name }) => posix.dirname(name)).filter((folder) => folder !== "."));
  return {
    flags: [compiler.language, "-s", "tacky_check", ...Array.from(folders, (folder) => `-I${folder}`)],
    core: compiler.sources.roots.flatMap((root) =>
      ownFiles.filter(({ path }) => path === root.path).map(({ name }) => plain(name)),
    ),
    testbench: ownFiles.some(({ name }) => name.toLowerCase() === "testbench.v") ? "tacky-testbench.v" : "testbench.v",
  };
}

function testbenchText({ setup: { harness, habits } }: Subject): string {
  const { clockedReset, finishHalts, drain, tag } = habits;
  return filledIn("testbench.v", {
    ...socketFor(harness, harness.copy.counters),
    habits: [
      `localparam CLOCKED_RESET = ${Number(clockedReset)}, FINISH_HALTS = ${Number(finishHalts)}, DRAIN = ${drain};`,
      `wire [16:0] int_zero = 17'd${rawBits(0, tag)};`,
    ],
  });
}

/** Does what `make` would do with the user's own files, and says where that differs from what the check saw. */
function tryUnchanged(kit: Omit<TestKit, "obstacles">, build: Build, connection: Connection): Promise<string[]> {
  return withScratchFolder(async (cwd) => {
    for (const [name, content] of Object.entries(kit.files)) writeWhole(join(cwd, name), content);
    for (const { name, content } of kit.ownFiles) writeWhole(join(cwd, name), content);
    const deadline = new Deadline(connection.timeoutSeconds, connection.signal);
    try {
      await deadline.run("iverilog", [...build.flags, "-o", "core.vvp", ...build.core, build.testbench], { cwd });
      for (const { name, passes } of kit.tests) {
        const log = await deadline.run("vvp", ["-n", "core.vvp", "-none", `+test=tests/${name}`], { cwd });
        if (/not runnable/.test(log)) return messagesIn(log);
        if (!/^(PASS in |FAIL: )/m.test(log))
          return ["A $finish or $stop in the core ends the simulation before a testbench can look at the result."];
        if (/^PASS in /m.test(log) !== passes)
          return [
            `The test ${name} ends otherwise than in the check, which finds the core's files for it and silences its $finish.`,
            ...messagesIn(log),
          ];
      }
      return [];
    } catch (error) {
      if (error instanceof OutOfTime) return [`Icarus takes more than ${deadline.seconds} s over them.`];
      if (error instanceof ToolError)
        return messagesIn(error.log).concat(error.log.match(/error/i) ? [] : error.message);
      throw error;
    }
  });
}

function messagesIn(log: string): string[] {
  const errors = log
    .split(/\r?\n/)
    .filter((line) => /error|not found/i.test(line) && !/^\d+ error|not runnable/.test(line));
  return [...new Set(errors)].slice(0, MAX_MESSAGES);
}

function workingCopy({ compiler, setup: { harness } }: Subject): Record<string, string> {
  const from = listed(compiler.sources.roots.map(({ path }) => posix.basename(path.replaceAll("\\", "/"))));
  const heading = commented("//", [
    `Made from ${from} by tacky-lab, as plain Icarus cannot run the core as it is: the Makefile says why.`,
    "Macros are expanded, and calls that print, load a memory or end the simulation are taken out.",
  ]);
  const tables = Array.from(harness.copy.tables, ([name, { text }]) => [name, text]);
  return { [WORKING_COPY]: heading + harness.copy.text, ...Object.fromEntries(tables) };
}

function makefileText(build: Build, tests: TestKit["tests"], obstacles: readonly string[]): string {
  const words = (list: readonly string[]): string => list.map(quotedForMake).join(" ");
  const remarks = [
    "",
    `Plain Icarus cannot run the core's own files, so the tests run ${WORKING_COPY}, which was made from them:`,
    ...obstacles.map((obstacle) => `    ${obstacle}`),
    `Once that is mended, set CORE = ${words(build.core)}`,
  ];
  const fields: Record<string, string> = {
    REMARKS: obstacles.length > 0 ? commented("#", remarks) : "",
    CORE: obstacles.length > 0 ? WORKING_COPY : words(build.core),
    FLAGS: words(build.flags),
    TESTBENCH: build.testbench,
    TESTS: tests.map(({ name }) => name).join(" "),
  };
  return readText(packagePath("kernel-lib", "check", "hand-in", "Makefile")).replace(
    /@([A-Z]+)@/g,
    (_, name) => fields[name],
  );
}

/** One word for the shell, which make leaves alone. */
function quotedForMake(word: string): string {
  if (/^[\w./-]+$/.test(word)) return word;
  return `'${word.replace(/[\r\n]/g, "?").replaceAll("'", "'\\''")}'`.replaceAll("$", "$$$$").replaceAll("#", "\\#");
}

function commented(mark: string, lines: readonly string[]): string {
  return lines.map((line) => `${`${mark} ${line.replace(/[\r\n]|\\$/g, " ")}`.trimEnd()}\n`).join("");
}
