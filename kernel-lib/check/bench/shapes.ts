// What a design is made of, read from Icarus's compiled output, where macros and parameters are already worked out.

export interface Variable {
  /** From the root down, without the root. */
  readonly path: string;
  readonly width: number;
}

export interface ArrayShape extends Variable {
  /** The lowest index, whichever way round the array was declared. */
  readonly first: number;
  readonly words: number;
}

export interface Port {
  readonly name: string;
  readonly isInput: boolean;
}

export interface Instance {
  readonly module: string;
  readonly path: string;
  readonly ports: Port[];
}

export interface Shapes {
  /** Parents come before their children. */
  readonly instances: Instance[];
  readonly variables: Variable[];
  readonly arrays: ArrayShape[];
}

const SCOPE = /^(S_\w+) \.scope ([\w.]+), "(.*?)" "(.*?)".*?(?:, (S_\w+))?;$/;
const PORT = /^\s+\.port_info \d+ \/(\w+) \d+ "(.*)"/;
const VARIABLE = /^v\w+ \.var(?:\/(?:s|i|2s|2u))? "(.*)", (-?\d+) (-?\d+);/;
const ARRAY = /^v\w+ \.array(?:\/(?:s|i|2s|2u))? "(.*)", (-?\d+) (-?\d+), (-?\d+) (-?\d+);/;
/** Functions keep nothing from one cycle to the next. */
const STATELESS = /^(auto|function|package)/;

export function readShapes(compiled: string): Shapes {
  const shapes: Shapes = { instances: [], variables: [], arrays: [] };
  const prefixes = new Map<string, string | undefined>();
  let prefix: string | undefined;
  for (const line of compiled.split(/\r?\n/)) {
    const scope = SCOPE.exec(line);
    if (scope) {
      const [, id, kind, name, module, parent] = scope;
      const outer = parent === undefined ? "" : prefixes.get(parent);
      if (outer === undefined || STATELESS.test(kind)) prefix = undefined;
      else prefix = parent === undefined ? "" : `${outer}${identifier(name)}.`;
      prefixes.set(id, prefix);
      if (kind === "module" && prefix !== undefined)
        shapes.instances.push({ module, path: prefix.slice(0, -1), ports: [] });
    } else if (prefix !== undefined) {
      readMember(line, prefix, shapes);
    }
  }
  return shapes;
}

export function leafOf({ path }: Variable): string {
  return path.slice(path.lastIndexOf(".") + 1);
}

/** The innermost instance that a variable lies in. */
export function ownerOf({ instances }: Shapes, { path }: Variable): Instance {
  const around = instances.filter((instance) => instance.path === "" || path.startsWith(`${instance.path}.`));
  return around.reduce((inner, each) => (each.path.length > inner.path.length ? each : inner));
}

function readMember(line: string, prefix: string, { instances, variables, arrays }: Shapes): void {
  const port = PORT.exec(line);
  if (port) instances.at(-1)?.ports.push({ name: port[2], isInput: port[1] === "INPUT" });
  const [, name, ...bounds] = ARRAY.exec(line) ?? VARIABLE.exec(line) ?? [];
  if (name === undefined) return;
  const path = prefix + identifier(name);
  const [a, b, left, right] = bounds.map(Number);
  if (left === undefined) variables.push({ path, width: span(a, b) });
  else arrays.push({ path, width: span(left, right), first: Math.min(a, b), words: span(a, b) });
}

function span(a: number, b: number): number {
  return Math.abs(a - b) + 1;
}

function identifier(name: string): string {
  return /^[a-z_][\w$]*(\[\d+\])?$/i.test(name) ? name : `\\${name} `;
}
