// A core's modules, the registers that each owns, and which `always` blocks write them.
import { groupBy } from "../common/group-by.js";
import type { Compiler } from "./bench/compiler.js";
import { type ArrayShape, type Instance, leafOf, ownerOf, type Variable } from "./bench/shapes.js";
import type { TopModule } from "./bench/top-module.js";
import { type Module, outlineOf, type Process, spelled } from "./verilog/outline.js";

export interface AlwaysBlock {
  /** Such as `core.v:12`. */
  readonly place: string;
  /** Such as `always @(posedge clk)`. */
  readonly heading: string;
}

export interface CoreRegister {
  readonly name: string;
  readonly bits: number;
  /** 1, unless it is an array. */
  readonly words: number;
  readonly writers: readonly AlwaysBlock[];
}

export interface CoreModule {
  readonly name: string;
  readonly place: string;
  /** The paths of its instances. The top module's is empty. */
  readonly instances: readonly string[];
  /** Its arrays, and the variables that a block writes on an edge. */
  readonly registers: readonly CoreRegister[];
  /** The variables that more than one `always` block writes, and so have no one owner. */
  readonly shared: readonly CoreRegister[];
}

type Storing = Variable & Partial<ArrayShape>;

/** The modules from `top` down, outer ones first. */
export function structureOf({ text, sources }: Compiler, top: TopModule): CoreModule[] {
  const outlines = new Map(outlineOf(text).map((module) => [module.name.text, module]));
  const variables: Storing[] = [...top.variables, ...top.arrays];
  const writers = writersIn(top, variables, outlines);
  const owned = groupBy(variables, (variable) => ownerOf(top, variable));
  const blockOf = ({ keyword, control }: Process): AlwaysBlock => ({
    place: sources.placeOf(keyword.line),
    heading: text.slice(keyword.start, (control.at(-1) ?? keyword).end).replace(/\s+/g, " "),
  });
  const isOnEdge = ({ control }: Process): boolean => /\b(pos|neg)edge\b/.test(spelled(control));

  return Array.from(
    groupBy(top.instances, ({ module }) => module),
    ([name, instances]) => {
      const [first] = instances;
      const select = (holds: (variable: Storing, blocks: Process[]) => boolean): CoreRegister[] =>
        (owned.get(first) ?? [])
          .filter((variable) => holds(variable, writers.get(variable) ?? []))
          .map((variable) => ({
            name: variable.path.slice(prefixOf(first).length),
            bits: variable.width,
            words: variable.words ?? 1,
            writers: (writers.get(variable) ?? []).map(blockOf),
          }));
      return {
        name,
        place: sources.placeOf(outlines.get(name)?.name.line ?? 1),
        instances: instances.map(({ path }) => path).sort(),
        registers: select((variable, blocks) => "words" in variable || blocks.some(isOnEdge)),
        // Blocks in generate branches may exclude each other.
        shared: select((_, blocks) => blocks.length > 1 && blocks.some(({ generated }) => !generated)),
      };
    },
  );
}

function writersIn(
  top: TopModule,
  variables: readonly Storing[],
  outlines: ReadonlyMap<string, Module>,
): Map<Storing, Process[]> {
  const byPath = new Map(variables.map((variable) => [variable.path, variable]));
  const byLeaf = groupBy(variables, leafOf);
  const writers = new Map<Storing, Process[]>();
  for (const instance of top.instances) {
    const { processes = [] } = outlines.get(instance.module) ?? {};
    for (const block of processes.filter(({ keyword }) => keyword.text.startsWith("always"))) {
      const labels = new Set(block.body.map(({ text }) => text));
      // A variable of a named block or of a generate block has that block's name in its path.
      const isLocal = (variable: Storing): boolean =>
        ownerOf(top, variable) === instance && (block.generated || labels.has(variable.path.split(".").at(-2) ?? ""));
      for (const name of new Set(namesWritten(block, processes, new Set()))) {
        const variable =
          byLeaf.get(name)?.find((each) => each.path !== prefixOf(instance) + name && isLocal(each)) ??
          byPath.get(prefixOf(instance) + name) ??
          byPath.get(name.replace(`${top.name}.`, ""));
        if (variable) writers.set(variable, [...new Set([...(writers.get(variable) ?? []), block])]);
      }
    }
  }
  return writers;
}

/** By a process, and by the tasks that it calls. */
function namesWritten(process: Process, all: readonly Process[], visited: Set<Process>): string[] {
  visited.add(process);
  return process.statements.flatMap(({ tokens, targets }) => {
    const task = all.find(({ keyword, control }) => keyword.text === "task" && control[0]?.text === tokens[0].text);
    return task && !visited.has(task) ? namesWritten(task, all, visited) : targets.map(({ text }) => text);
  });
}

function prefixOf({ path }: Instance): string {
  return path === "" ? "" : `${path}.`;
}
