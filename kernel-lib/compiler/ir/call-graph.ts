import { type Instruction, type Procedure, type Site, siteOf, type Unit } from "./ir.js";
import { exposedSites } from "./references.js";

/** Functions that can call one another, or else one function. */
export interface Group {
  readonly members: readonly Procedure[];
  readonly isRecursive: boolean;
  /** The other groups that it calls. */
  readonly callees: ReadonlySet<Group>;
}

export interface CallGraph {
  /** A group comes after those that it calls. */
  readonly groups: readonly Group[];
  /** Undefined for a call through a pointer. */
  calleeOf(call: Instruction): Procedure | undefined;
}

/** A call through a pointer goes to this node, which calls every function whose address is taken. */
const POINTER = null;
type Node = Procedure | typeof POINTER;

export function callGraph({ procedures, statics }: Unit): CallGraph {
  const bySite = new Map<Site | undefined, Procedure>(procedures.map((procedure) => [procedure.site, procedure]));
  const calleeOf = ({ operands }: Instruction): Procedure | undefined => bySite.get(siteOf(operands[0]));
  const exposed = exposedSites(procedures, statics);
  const edges = new Map<Node, Node[]>(
    procedures.map((procedure) => [procedure, callsIn(procedure).map((call) => calleeOf(call) ?? POINTER)]),
  );
  edges.set(
    POINTER,
    procedures.filter(({ site }) => exposed.has(site)),
  );
  const groupOf = new Map<Node, Group>();
  const groups = stronglyConnected(edges).map((nodes): Group => {
    const called = nodes.flatMap((node) => edges.get(node) ?? []);
    const group = {
      members: nodes.filter((node) => node !== POINTER),
      isRecursive: called.some((node) => !groupOf.has(node)),
      callees: new Set(called.flatMap((node) => groupOf.get(node) ?? [])),
    };
    for (const node of nodes) groupOf.set(node, group);
    return group;
  });
  return { groups, calleeOf };
}

export function callsIn({ blocks }: Procedure): Instruction[] {
  return blocks.flatMap(({ code }) => code.filter(({ op }) => op === "call"));
}

/** Tarjan's algorithm, with a stack of its own: a chain of calls may be as long as the program. */
function stronglyConnected(edges: ReadonlyMap<Node, readonly Node[]>): Node[][] {
  const components: Node[][] = [];
  const open: Node[] = [];
  /** A node's place in `open`, or Infinity once it is in a component. */
  const places = new Map<Node, number>();
  const visit = (node: Node): { node: Node; edge: number; lowest: number } => {
    places.set(node, open.length);
    return { node, edge: 0, lowest: open.push(node) - 1 };
  };
  for (const root of edges.keys()) {
    for (const path = places.has(root) ? [] : [visit(root)]; path.length > 0; ) {
      const top = path[path.length - 1];
      const next = edges.get(top.node)?.[top.edge++];
      if (next !== undefined && !places.has(next)) path.push(visit(next));
      else if (next !== undefined) top.lowest = Math.min(top.lowest, places.get(next) as number);
      else if (path.pop() && top.lowest < (places.get(top.node) as number)) {
        const caller = path[path.length - 1];
        caller.lowest = Math.min(caller.lowest, top.lowest);
      } else {
        components.push(open.splice(top.lowest));
        for (const node of components[components.length - 1]) places.set(node, Number.POSITIVE_INFINITY);
      }
    }
  }
  return components;
}
