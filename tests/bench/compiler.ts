// Compiling must be near linear: ten times the source may take at most 15 times as long.
import { compile, cWorkloads, run, workloads } from "tacky-lab";
import { interleaved, report, seconds } from "./harness.js";

const PIECES = 200;

/** A loop, a choice and a division, with constants of its own. */
function piece(index: number): string {
  return `
    for (int i = 0; i < count; i++) {
        if (table[i] > ${index}) total += table[i] / ${3 + (index % 7)};
        else table[i] ^= total + ${index};
    }`;
}

const SHAPES: Record<string, (pieces: string[]) => string> = {
  "many functions": (pieces) =>
    `${pieces.map((body, index) => `void f${index}(void) { ${body} }`).join("\n")}
    int main(void) { ${pieces.map((_, index) => `f${index}();`).join(" ")} }`,
  "one function": (pieces) => `int main(void) { ${pieces.join("")} }`,
};

export async function benchCompiler() {
  for (const [shape, sourceOf] of Object.entries(SHAPES)) {
    const jobOf = (count: number) => {
      const pieces = Array.from({ length: count }, (_, index) => piece(index));
      const source = `int count = 4, total, table[4] = {5, 500, 50};\n${sourceOf(pieces)}`;
      return () => compile(source).text.length;
    };
    const { full, tenth } = await interleaved({ full: jobOf(PIECES), tenth: jobOf(PIECES / 10) });
    const what = `Compiling ten times the C at -O2, as ${shape}`;
    report(what, seconds(full), seconds(tenth), full.seconds / tenth.seconds, "at most 15");
  }
  const [ours, shipped] = [cWorkloads, workloads].map((suite) =>
    suite.reduce((product, program) => product * run(program).cycles ** (1 / suite.length), 1),
  );
  const cycles = (mean: number) => `${Math.round(mean)} cycles`;
  report(
    "The workloads in C against their assembly, geometric mean",
    cycles(ours),
    cycles(shipped),
    ours / shipped,
    "at most 1.25",
  );
}
