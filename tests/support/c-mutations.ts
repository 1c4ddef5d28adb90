import { CompileError, compileProgram } from "../../kernel-lib/compiler/compile.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { C_WORKLOAD_NAMES, cWorkloadNamed, LARGER_NAMES } from "../../kernel-lib/workloads/c-workloads.js";
import { type Random, seededRandom } from "../../kernel-lib/workloads/inputs.js";
import { C_DESIGNS, LEVELS, SELF_CHECKING } from "./c.js";

const STRANGERS = [
  ..."( ) { } [ ] ; , * & # ## ... \" ' \\ /* . -> ? : = ++ 0 1.5 40000 99999 65535u \n#if \n#define \0 é".split(" "),
  ..."void float struct union enum typedef static extern const goto case default return break sizeof long".split(" "),
];

/** The workloads in C, and the programs that check themselves. The long ones come up less often. */
function samples(): string[] {
  const short = C_WORKLOAD_NAMES.slice(0, -LARGER_NAMES.length).map((name) => cWorkloadNamed(name, 1).source);
  const long = [
    ...LARGER_NAMES.map((name) => cWorkloadNamed(name).source),
    ...SELF_CHECKING.map(({ source }) => source),
  ];
  return [...short, ...short, ...long].map((source) => source.replace(/\/\/.*/g, ""));
}

function mutated(source: string, random: Random): string {
  const pieces = source.match(/\s*(\w+|\S)/g) ?? [];
  const any = () => random(0, pieces.length - 1);
  for (let count = random(1, 2); count > 0; count--) {
    const [at, stranger] = [any(), ` ${STRANGERS[random(0, STRANGERS.length - 1)]}`];
    const alike = pieces.filter((piece) => /\w/.test(piece) === /\w/.test(pieces[at]));
    const edits = [
      [],
      [stranger],
      [pieces[at], stranger],
      [` ${alike[random(0, alike.length - 1)]}`],
      pieces.slice(at, at + random(2, 9)),
    ];
    pieces.splice(at, 1, ...edits[random(0, edits.length - 1)]);
  }
  return pieces.join("");
}

/** Compiles mutated samples. A fault is anything thrown but a CompileError, the InputError that speaks of the C. */
export function compileMutations(firstSeed: number, count: number) {
  const sources = samples();
  const designs = C_DESIGNS.map((design) => resolveDesign(design));
  const tally = { compiled: 0, refused: 0, faults: [] as string[] };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seededRandom(seed);
    const source = mutated(sources[random(0, sources.length - 1)], random);
    try {
      compileProgram(source, designs[random(0, designs.length - 1)], { level: LEVELS[random(0, 2)] });
      tally.compiled++;
    } catch (error) {
      if (error instanceof CompileError) tally.refused++;
      else tally.faults.push(`seed ${seed}: ${error instanceof Error ? error.stack : JSON.stringify(error)}`);
    }
  }
  return tally;
}
