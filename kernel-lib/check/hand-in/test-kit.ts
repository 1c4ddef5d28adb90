// A testbench, programs and a Makefile that test a user's core with nothing but Icarus.
import { posix } from "node:path";
import { listed } from "../../common/format.js";
import { filledIn, socketFor } from "../bench/socket.js";
import { type Connection, withSubject } from "../connect.js";
import type { CheckFailure } from "../report.js";
import type { Subject } from "../subject.js";
import { type CoreFile, WORKING_COPY } from "../verilog/sources.js";
import { type Build, commented, makefileText, type Route, SED_SCRIPT } from "./makefile.js";
import { type OwnFile, ownFilesOf } from "./own-files.js";
import { obstaclesTo } from "./rehearse.js";
import { chooseTests, filesOf, rawBits } from "./test-files.js";

/** Up to here, Icarus compiles an `always @*` on an array in a few seconds. */
const MAX_WORDS_TO_WAIT_ON = 16_384;

export interface TestKit {
  /** The user's. */
  readonly ownFiles: readonly OwnFile[];
  /** Ours, by name: the Makefile, the testbench and tests/. */
  readonly files: Readonly<Record<string, string>>;
  /** `make` passes if they all do. A program on which the simulator hangs is left out. */
  readonly tests: readonly { readonly name: string; readonly passes: boolean }[];
  /** Why plain Icarus cannot run the files as they are. If there are any, `make` runs a copy that is mended. */
  readonly obstacles: readonly string[];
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
    const kit = { ownFiles, files: ours, tests };
    const { route, obstacles } = await routeFor(subject, (tried) => obstaclesTo(tried, kit, build, connection));
    const aids: Record<Route, TestKit["files"]> = {
      unchanged: {},
      mended: { "mend.sed": SED_SCRIPT },
      copied: workingCopy(subject),
    };
    return {
      ...kit,
      obstacles,
      files: { Makefile: makefileText(build, route, { ...kit, obstacles }), ...ours, ...aids[route] },
    };
  });
}

/** The route nearest to the user's own files that works, and what stands in the way of running them as they are. */
async function routeFor(
  { setup }: Subject,
  rehearse: (route: Exclude<Route, "copied">) => Promise<string[]>,
): Promise<{ route: Route; obstacles: string[] }> {
  const slowness = setup.harness.copy.watched
    .filter(({ words }) => words > MAX_WORDS_TO_WAIT_ON)
    .map(
      ({ name }) =>
        `An always @* block waits on every word of ${name}, which takes Icarus minutes. An assign does not.`,
    );
  if (slowness.length > 0) return { route: "copied", obstacles: slowness };
  const obstacles = await rehearse("unchanged");
  if (obstacles.length === 0) return { route: "unchanged", obstacles };
  return { route: (await rehearse("mended")).length === 0 ? "mended" : "copied", obstacles };
}

function buildOf({ compiler }: Subject, ownFiles: readonly OwnFile[]): Build {
  // No tool may take a name for an option.
  const plain = (name: string): string => (/^\w/.test(name) ? name : `./${name}`);
  const folders = new Set(ownFiles.map(({ name }) => posix.dirname(name)).filter((folder) => folder !== "."));
  return {
    flags: [compiler.language, ...Array.from(folders, (folder) => `-I${folder}`)],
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

function workingCopy({ compiler, setup: { harness } }: Subject): Record<string, string> {
  const from = listed(compiler.sources.roots.map(({ path }) => posix.basename(path.replaceAll("\\", "/"))));
  const heading = commented("//", [
    `Made from ${from} by tacky-lab, as plain Icarus cannot run the core as it is: the Makefile says why.`,
    "Macros are expanded, calls that print, load a memory or end the simulation are taken out, and",
    "an always @* block that reads a large memory waits on a count of its changes.",
  ]);
  const tables = Array.from(harness.copy.tables, ([name, { text }]) => [name, text]);
  return { [WORKING_COPY]: heading + harness.copy.text, ...Object.fromEntries(tables) };
}
