// The whole program's assembly. Callees are written first, so that a caller knows which registers they leave alone.
import { counted, grouped } from "../../common/format.js";
import { MEMORY_WORDS } from "../../isa/value.js";
import { type CallGraph, callGraph, type Group } from "../ir/call-graph.js";
import type { Instruction, Procedure, Unit } from "../ir/ir.js";
import { type Place, Problem } from "../problems.js";
import { ARGUMENT_REGISTERS, applyConvention, STACK_POINTER } from "./convention.js";
import { dataSegment, type FixedFrames } from "./data.js";
import { generate, type Routine } from "./generate.js";
import { INDENT, type Line } from "./listing.js";
import type { CallEffect } from "./transfers.js";

const ALL_BUT_STACK_POINTER = [0, 1, 2, 3, 4, 5, 6];

/** `place` is where to say that it does not fit. */
export function link(unit: Unit, isPlain: boolean, place: Place): Line[] {
  applyConvention(unit);
  // Once main is inlined, the start is main.
  const [start] = unit.procedures;
  if (!unit.procedures.some(({ site }) => site.name === "main"))
    unit.procedures[0] = { ...start, site: { ...start.site, name: "main" } };
  const graph = callGraph(unit);
  const routines = generateAll(graph, unit.procedures[0], isPlain);
  const frames = stackFrames(graph.groups, routines, false);
  const stack = stackFrames(graph.groups, routines, true).size;
  // The null pointer's word, and the one above the stack.
  const spare = stack > 0 ? 2 : 1;
  checkFit(
    "data",
    unit.statics.reduce((sum, { size }) => sum + size, spare + frames.size + stack),
    place,
  );
  const plain = (text: string): Line => ({ text, words: 0 });
  const code = unit.procedures.flatMap((procedure) => [...(routines.get(procedure) as Routine).lines, plain("")]);
  checkFit(
    "text",
    code.reduce((sum, { words }) => sum + words, 0),
    place,
  );
  return [plain(`${INDENT}.text`), ...code, ...dataSegment(unit.statics, frames).map(plain)];
}

function checkFit(memory: "text" | "data", words: number, place: Place): void {
  if (words <= MEMORY_WORDS) return;
  const excess = counted(words - MEMORY_WORDS, "word");
  throw new Problem(
    place,
    `The program needs ${grouped(words)} words of ${memory} memory, which is ${excess} too many.`,
  );
}

function generateAll(
  { groups, calleeOf }: CallGraph,
  start: Procedure,

  isPlain: boolean,
): Map<Procedure, Routine> {
  const hasStack = (group: Group): boolean => group.isRecursive || (isPlain && group.members[0] !== start);
  const underStack = new Set(groups.filter(hasStack));
  for (const group of underStack) for (const callee of group.callees) underStack.add(callee);
  const keepers = new Set([...underStack].flatMap(({ members }) => members));
  const routines = new Map<Procedure, Routine>();
  for (const group of groups) {
    const effectOf = (call: Instruction): CallEffect => {
      const callee = calleeOf(call);
      const known = callee && routines.get(callee)?.changes;
      const startsStack = !underStack.has(group) && (!callee || keepers.has(callee));
      const inputs = ARGUMENT_REGISTERS.slice(0, call.operands.length - 1);
      const changes = new Set([
        ...(known ?? ALL_BUT_STACK_POINTER),
        ...inputs,
        ...(startsStack ? [STACK_POINTER] : []),
      ]);
      return { changes, startsStack, label: callee?.site.name };
    };
    const setting = { isPlain, isOnStack: hasStack(group), keepsStackPointer: underStack.has(group), effectOf };
    for (const procedure of group.members) routines.set(procedure, generate(procedure, setting));
  }
  return routines;
}

/** Puts each frame after those of all that may call it. For the stack, that gives its depth without any recursion. */
function stackFrames(
  groups: readonly Group[],
  routines: ReadonlyMap<Procedure, Routine>,
  onStack: boolean,
): FixedFrames {
  const offsets = new Map<Group, number>();
  const starts = new Map<string, number>();
  let size = 0;
  for (const group of groups.toReversed()) {
    let end = offsets.get(group) ?? 0;
    for (const { frame } of group.members.map((member) => routines.get(member) as Routine)) {
      if (frame.isOnStack !== onStack || frame.offsets.size === 0) continue;
      starts.set(frame.label, end);
      end += frame.size;
    }
    for (const callee of group.callees) offsets.set(callee, Math.max(end, offsets.get(callee) ?? 0));
    size = Math.max(size, end);
  }
  return { starts, size };
}
