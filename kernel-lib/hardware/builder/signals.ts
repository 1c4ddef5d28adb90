/** What stands between a signal's brackets, such as `15:0`. A single bit has none. */
export type Range = string;

export const BIT: Range = "";
export const WORD: Range = "15:0";
export const INDEX: Range = "2:0";
/** A bit for each register. */
export const REGISTER_SET: Range = "7:0";
// These are macros of definitions.v.
export const OP: Range = "`OP";
export const USES: Range = "`USES";
export const TAGGED: Range = "`TAGGED";
export const WRITE: Range = "`WRITE";

export interface Signal {
  readonly name: string;
  readonly range: Range;
  /** A comment for the end of the line that declares it. */
  readonly note?: string;
  /** It is assigned in an `always` block. */
  readonly isReg?: boolean;
}

export interface Port extends Signal {
  readonly direction: "input" | "output";
  /** A comment that stands above it, and the others of its group. */
  readonly group?: string;
}

/** Lists may nest, and leave a thing out with `condition && thing`. */
export type Nested<Item> = Item | false | undefined | readonly Nested<Item>[];

export function flat<Item>(items: Nested<Item>): Item[] {
  if (Array.isArray(items)) return items.flatMap((item) => flat<Item>(item));
  return items === false || items === undefined ? [] : [items as Item];
}

/** `names` has spaces between them. */
export function inputs(range: Range, names: string, note?: string): Port[] {
  return ports("input", range, names, note);
}

export function outputs(range: Range, names: string, note?: string): Port[] {
  return ports("output", range, names, note);
}

export function group(title: string, ...members: Nested<Port>[]): Port[] {
  return flat<Port>(members).map((port) => ({ ...port, group: title }));
}

function ports(direction: Port["direction"], range: Range, names: string, note?: string): Port[] {
  return names.split(" ").map((name) => ({ name, range, direction, note }));
}

/** The names that an expression reads. Macros and the digits of numbers are not among them. */
export function namesIn(expression: string): string[] {
  return expression.match(/(?<![\w`'$])[A-Za-z_]\w*/g) ?? [];
}

export function allOf(...terms: Nested<string>[]): string {
  return flat<string>(terms).join(" && ") || "1'b1";
}

const TERMS_IN_A_LINE = 4;

export function anyOf(...terms: Nested<string>[]): string {
  const joint = (index: number): string => (index === 0 ? "" : index % TERMS_IN_A_LINE === 0 ? "\n|| " : " || ");
  return (
    flat<string>(terms)
      .map((term, index) => joint(index) + term)
      .join("") || "1'b0"
  );
}

/** A multiplexer, with a line for each choice if there are several. The first condition that holds wins. */
export function firstOf(choices: readonly (readonly [condition: string, value: string])[], otherwise: string): string {
  const width = Math.max(...choices.map(([condition]) => condition.length));
  const lines = [...choices.map(([condition, value]) => `${condition.padEnd(width)} ? ${value}`), otherwise];
  return lines.join(choices.length > 1 ? "\n: " : " : ");
}
