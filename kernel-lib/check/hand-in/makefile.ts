// How `make` gets from the user's files to something that plain Icarus can run.
import { packagePath, readText } from "../../system/files.js";
import { WORKING_COPY } from "../verilog/sources.js";
import type { OwnFile } from "./own-files.js";

/** `mended`: by sed, each time. `copied`: once, by the check, so `make` refuses to run once the files have changed. */
export type Route = "unchanged" | "mended" | "copied";

export interface Build {
  readonly flags: readonly string[];
  /** The user's files to compile. */
  readonly core: readonly string[];
  readonly testbench: string;
}

/** Patterns that mean the same to sed and to JavaScript. */
const MENDS: readonly (readonly [RegExp, string])[] = [
  [/\$?readmem[bh][0-9]+ *\([^)]*\)/g, ""],
  [/(^|[^$a-zA-Z0-9_])((readmem[bh]|display|dumpfile|dumpvars|finish) *[(;])/g, "\\1$\\2"],
  [/\$dumpfile *;/g, ";"],
  [/\$(finish|stop)( *\([^)]*\))?/g, "tacky_check.finished = 1"],
];

export const SED_SCRIPT = `# Takes out what plain Icarus cannot run, or what would end a test early. The Makefile says more.
${MENDS.map(([{ source }, replacement]) => `s/${source}/${replacement}/g`).join("\n")}
`;

/** What sed makes of a text. */
export function mended(text: string): string {
  const mend = (line: string): string =>
    MENDS.reduce(
      (done, [pattern, by]) => done.replace(pattern, by.replaceAll("$", "$$$$").replace(/\\(\d)/g, "$$$1")),
      line,
    );
  return text.split("\n").map(mend).join("\n");
}

export function makefileText(
  { flags, core, testbench }: Build,
  route: Route,
  {
    ownFiles,
    tests,
    obstacles,
  }: { ownFiles: readonly OwnFile[]; tests: readonly { name: string }[]; obstacles: readonly string[] },
): string {
  const words = (list: readonly string[]): string => list.map(quotedForMake).join(" ");
  const compile = (source: string): string => `$(IVERILOG) $(FLAGS) -s tacky_check -o core.vvp ${source} ${testbench}`;
  const sum = checksum(Buffer.concat(ownFiles.map(({ content }) => content)));
  const recipes = {
    unchanged: [compile("$(CORE)")],
    mended: [
      "$(IVERILOG) $(FLAGS) -E -o core.expanded $(CORE)",
      "LC_ALL=C sed -E -f mend.sed core.expanded > core.mended",
      compile("core.mended"),
    ],
    copied: [
      `@set -- $$(cat ${words(ownFiles.map(({ name }) => `./${name}`))} | cksum); test "$$1" = ${sum} || { echo "The core has changed since ${WORKING_COPY} was made from it. Run tacky submit again."; exit 1; }`,
      compile(WORKING_COPY),
    ],
  };
  const instead =
    route === "mended" ? "a copy that mend.sed makes each time" : `${WORKING_COPY}, which was made from them`;
  const remarks = [
    "",
    `Plain Icarus cannot run the core's files as they are, so the tests run ${instead}:`,
    ...obstacles.map((each) => `    ${each}`),
  ];
  const fields: Record<string, string> = {
    REMARKS: route === "unchanged" ? "" : commented("#", remarks),
    CORE: words(core),
    FLAGS: words(flags),
    TESTS: tests.map(({ name }) => name).join(" "),
    COMPILE: recipes[route].join("\n\t"),
  };
  return readText(packagePath("kernel-lib", "check", "hand-in", "Makefile")).replace(
    /@([A-Z]+)@/g,
    (_, name) => fields[name],
  );
}

export function commented(mark: string, lines: readonly string[]): string {
  return lines.map((line) => `${`${mark} ${line.replace(/[\r\n]|\\$/g, " ")}`.trimEnd()}\n`).join("");
}

/** One word for the shell, which make leaves alone. */
function quotedForMake(word: string): string {
  if (/^[\w./-]+$/.test(word)) return word;
  const quoted = `'${word.replace(/[\r\n]/g, "?").replaceAll("'", "'\\''")}'`;
  // No one way to escape a hash holds both in a variable and in a recipe, so the shell makes it.
  return quoted.replaceAll("#", () => `'"$(printf '\\043')"'`).replaceAll("$", "$$$$");
}

/** As POSIX defines `cksum`: a CRC of the bytes and of their count. */
function checksum(bytes: Uint8Array): number {
  const count: number[] = [];
  for (let left = bytes.length; left > 0; left >>>= 8) count.push(left & 0xff);
  let crc = 0;
  for (const byte of Buffer.concat([bytes, Buffer.from(count)])) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return ~crc >>> 0;
}
