import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { grouped } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import {
  type Design,
  designKey,
  designLabel,
  type ParsedDesign,
  recordOf,
  varyingKnobs,
  withEncoding,
} from "../../pipeline/design.js";
import { checkEncodingNames, checkPredictorNames } from "./grid.js";
import type { SweepResults, SweptDesign } from "./results.js";

const MAX_RUNS = 200_000;

export interface PlannedRun extends SweptDesign {
  readonly name: string;
  /** As it was given, until it is prepared for the design. */
  readonly program: Program;
  readonly resolved: Design;
}

export interface Plan extends Omit<SweepResults, "runs" | "failures" | "warnings"> {
  readonly runs: readonly PlannedRun[];
}

/** Settles what will run, in which order and under which names. Equal designs run once. */
export function planSweep(programs: readonly Program[], parsed: readonly ParsedDesign[]): Plan {
  if (programs.length === 0) throw new InputError("A sweep needs at least one program.");
  // A design that names no encoding takes each program's own.
  const ownEncodings = [...new Set(programs.map(({ encoding }) => encoding))];
  checkEncodingNames(parsed.flatMap(({ encoding }) => encoding ?? ownEncodings));
  checkPredictorNames(parsed);
  const designsFor = new Map(
    ownEncodings.map((own) => [own, distinct(parsed.map((design) => withEncoding(design, own)))]),
  );
  const size = programs.reduce((sum, { encoding }) => sum + (designsFor.get(encoding)?.length ?? 0), 0);
  if (size > MAX_RUNS) throw new InputError(`This sweep has ${grouped(size)} runs; the most is ${grouped(MAX_RUNS)}.`);

  const machines = distinct([...designsFor.values()].flat());
  const encodings = [...new Map(machines.map(({ encoding }) => [encoding.name, encoding])).values()];
  const records = machines.map(recordOf);
  const knobs = varyingKnobs(records);
  const byKey = new Map(records.map((design) => [designKey(design), { label: designLabel(design, knobs), design }]));
  const swept = new Map([...designsFor.values()].flat().map((each) => [each, byKey.get(designKey(each))]));
  const names = uniqueNames(programs);
  const runs = programs.flatMap((program, index) =>
    (designsFor.get(program.encoding) ?? []).map((resolved) => ({
      name: names[index],
      program,
      resolved,
      ...(swept.get(resolved) as SweptDesign),
    })),
  );
  return { programs: names, designs: [...byKey.values()], encodings, knobs, runs };
}

function distinct(designs: readonly Design[]): Design[] {
  return [...groupBy(designs, designKey).values()].map(([first]) => first);
}

/** "sum", "sum (2)". */
function uniqueNames(programs: readonly Program[]): string[] {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  for (const { name } of programs) {
    let copy = copies.get(name) ?? 1;
    while (taken.has(numbered(name, copy))) copy++;
    copies.set(name, copy);
    taken.add(numbered(name, copy));
  }
  return [...taken];
}

function numbered(name: string, copy: number): string {
  return copy === 1 ? name : `${name} (${copy})`;
}
