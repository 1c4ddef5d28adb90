// Random integer programs that mean the same wherever an int has 16 bits. They have no undefined behaviour: signed
// operands are masked so that nothing overflows, only statements have side effects, and every loop is counted.
import { listOf, type Random, seededRandom } from "../../kernel-lib/workloads/inputs.js";

const TYPES = ["int", "unsigned", "int", "unsigned", "short", "unsigned short", "_Bool"];
const EDGES = ["0", "1", "2", "-1", "7", "255", "256", "32767", "(-32767-1)", "0x8000u", "65535u", "40000u", "-2"];

interface Scope {
  /** Names that may be read, and those that may be set too. */
  readable: string[];
  writable: string[];
  /** Pointers to eight ints. */
  arrays: string[];
  /** The functions that change nothing, and those that may: each with its number of parameters. */
  pure: [string, number][];
  impure: [string, number][];
  inLoop: boolean;
  isPure: boolean;
}

/** Every name in the file's scope starts with `prefix`. `PREFIXmain()` returns a checksum. `size` is 1 to 4. */
export function randomC(seed: number, size: number, prefix = ""): string {
  return new Writer(seededRandom(seed), prefix).program(size);
}

class Writer {
  private serial = 0;

  constructor(
    private readonly random: Random,
    private readonly prefix: string,
  ) {}

  program(size: number): string {
    const [record, grid, items, mix] = listOf(4, () => this.name(this.prefix));
    const scalars = listOf(this.random(2, 3), () => this.name(this.prefix));
    const members = ["a", "b", "c", "e[0]", "e[1]"];
    const numbers = (count: number) => listOf(count, () => this.literal()).join(", ");
    const lines = [
      `struct ${record} { int a; unsigned b : ${this.random(1, 15)}; signed int c : ${this.random(2, 9)}; int e[2]; };`,
      ...scalars.map((name) => `${this.pick(TYPES)} ${name} = ${this.literal()};`),
      `int ${grid}[2][8] = {{${numbers(this.random(1, 8))}}, {[4] = ${numbers(2)}}};`,
      `struct ${record} ${items}[2] = {{${numbers(1)}, 1, -1}, {.e = {${numbers(2)}}}};`,
    ];
    const fields = listOf(this.random(0, 2), () => `${items}[${this.random(0, 1)}].${this.pick(members)}`);
    const [globals, arrays] = [
      [...scalars, ...fields],
      [`${grid}[0]`, `${grid}[1]`],
    ];
    const scope: Scope = {
      readable: globals,
      writable: globals,
      arrays,
      pure: [],
      impure: [],
      inLoop: false,
      isPure: false,
    };
    for (let count = this.random(0, size); count > 0; count--) lines.push(this.definition(scope, size));
    const body = [this.block(scope, Math.min(3, size + this.random(0, 1)), 2 * size)];
    for (const each of [...scope.pure, ...scope.impure])
      body.push(`{ int r = ${this.call(scope, [each], 0)}; ${scalars[0]} ^= r; }`);
    if (this.chance(4)) {
      lines.push(`struct ${record} ${mix}(struct ${record} s, int n) { s.b += 1; s.e[n & 1] = s.c; return s; }`);
      body.push(`${items}[(${this.value(scope, 1)}) & 1] = ${mix}(${items}[0], ${this.value(scope, 0)});`);
      globals.push(`${items}[0].b`, `${items}[1].e[1]`);
    }
    return [
      ...lines,
      `int ${this.prefix}main(void) {`,
      ...body,
      `unsigned sum = ${globals.reduce((sum, word) => `(${sum} * 31 + ${word})`, "0u")};`,
      `for (int i = 0; i < 17; i++) sum = sum * 31 + ${grid}[i & 1][i / 2 & 7];`,
      "return sum;\n}\n",
    ].join("\n");
  }

  private definition(outer: Scope, size: number): string {
    const [name, isPure] = [this.name(this.prefix), this.chance(2)];
    const parameters = listOf(this.random(1, 6), () => this.name("p"));
    const writable = [...(isPure ? [] : outer.writable), ...parameters.slice(1)];
    const scope = { ...outer, readable: [...outer.readable, ...parameters], writable, isPure };
    const inner = listOf(parameters.length - 1, () => (this.chance(2) ? this.pick(parameters) : this.value(scope, 1)));
    // The first parameter bounds the depth of the recursion.
    const again = `${name}(${[`(${parameters[0]} & 3) - 1`, ...inner].join(", ")})`;
    const recursion = this.chance(3)
      ? `if (${parameters[0]} & 3) { unsigned r = ${again}; return r + ${this.value(scope, 1)}; }`
      : "";
    const head = parameters.map((each, index) => `${index === 0 ? "int" : this.pick(TYPES)} ${each}`).join(", ");
    const body = `${this.block(scope, Math.min(2, size), this.random(0, size))}\n${recursion}\nreturn ${this.value(scope, 2)};`;
    const pointer = this.chance(4) ? `__typeof__(${name}) *${name}p = ${name};` : "";
    (isPure ? outer.pure : outer.impure).push([pointer ? `${name}p` : name, parameters.length]);
    return `${this.chance(2) ? "static " : ""}${this.pick(TYPES)} ${name}(${head}) {\n${body}\n}\n${pointer}`;
  }

  private block(outer: Scope, depth: number, length = this.random(1, 2)): string {
    const scope = { ...outer, readable: [...outer.readable], writable: [...outer.writable], arrays: [...outer.arrays] };
    const locals = listOf(this.random(0, 2), () => this.local(scope));
    return `{\n${[...locals, ...listOf(length, () => this.statement(scope, depth))].join("\n")}\n}`;
  }

  private local(scope: Scope): string {
    const [name, value] = [this.name("v"), this.value(scope, 1)];
    if (this.chance(6)) {
      const source = this.chance(2) ? `*${name} = ${this.pick(scope.arrays)}` : `${name}[8] = {${value}, [5] = 3}`;
      scope.arrays.push(name);
      return `int ${source};`;
    }
    const isPointedAt = this.chance(8);
    for (const list of [scope.readable, scope.writable]) list.push(name, name, isPointedAt ? `(*${name}p)` : name);
    return `${this.pick(TYPES)} ${name} = ${value}${isPointedAt ? `, *${name}p = &${name}` : ""};`;
  }

  private statement(scope: Scope, depth: number): string {
    const choice = this.random(0, depth > 0 ? 13 : 6);
    const value = () => this.value(scope, this.random(1, 2));
    const inner = () => this.block(scope, depth - 1);
    if (choice <= 4) return this.assignment(scope);
    if (choice === 5 && scope.inLoop) return `if (${value()}) ${this.pick(["break", "continue"])};`;
    if (choice <= 6) {
      const callable = !scope.isPure && scope.impure.length > 0;
      return callable
        ? `{ int r = ${this.call(scope, scope.impure, 1)}; ${this.target(scope)} ^= r; }`
        : this.assignment(scope);
    }
    if (choice <= 8) return `if (${value()}) ${inner()}${this.chance(2) ? ` else ${inner()}` : ""}`;
    if (choice <= 11) return this.loop(scope, depth);
    if (choice === 12) {
      const label = this.name("skip");
      return `if (${value()}) goto ${label};\n${inner()}\n${label}: ;`;
    }
    const labels = ["case 0", "case 1", "case -3", "default", "case 2", "case 5", "case -1", "case 4"].filter(
      () => !this.chance(3),
    );
    const arms = labels.map((label) => `${label}: ${this.assignment(scope)}${this.chance(3) ? "" : " break;"}`);
    return `switch ((int)(${value()}) % 6) {\n${arms.join("\n")}\n}`;
  }

  private loop(outer: Scope, depth: number): string {
    const i = this.name("i");
    const trips = this.chance(3)
      ? `(int)((${this.value(outer, 1)}) & 7)`
      : this.pick([0, 1, 2, 3, 4, 5, 6, 8, depth === 1 ? 20 : 2]);
    const body = this.block({ ...outer, readable: [...outer.readable, i, i, i], inLoop: true }, depth - 1);
    return this.pick([
      `for (int ${i} = 0; ${i} < ${trips} && ${i} < 30; ${i}++) ${body}`,
      `for (int ${i} = ${trips}; ${i} >= -1; ${i} -= 2) ${body}`,
      `for (unsigned ${i} = 0; ${i} < ${trips}; ++${i}) ${body}`,
      `{ int ${i} = ${trips}; while (${i}--) ${body} }`,
      `{ int ${i} = 0; do ${body} while (++${i} < ${trips}); }`,
    ]);
  }

  private assignment(scope: Scope): string {
    const [target, value] = [this.target(scope), this.value(scope, this.pick([0, 1, 1, 2, 2, 3]))];
    const [one, other] = [this.pick(scope.writable), this.pick(scope.writable)];
    return this.pick([
      `${target} = ${value};`,
      `${target} = ${value};`,
      `${target} ${this.pick(["&", "|", "^"])}= ${value};`,
      `${target} ${this.pick(["+", "-", "*"])}= (unsigned)(${value});`,
      `${target} ${this.pick(["/", "%", ">>"])}= ((${value}) & 7) + 1;`,
      one ? `{ int t = ${one}; ${one} = ${other}; ${other} = t; }` : ";",
      one ? `if (${one} > 1 && ${one} < 100) { int t = ${this.pick([`${one}++`, `--${one}`])}; ${target} ^= t; }` : ";",
    ]);
  }

  private target(scope: Scope): string {
    if (!scope.isPure && this.chance(3)) return this.element(scope, 1);
    return this.pick(scope.writable) ?? "(int){0}";
  }

  private element(scope: Scope, depth: number): string {
    const [array, index] = [this.pick(scope.arrays), this.value(scope, depth - 1)];
    return this.pick([
      `${array}[(${index}) & 7]`,
      `${array}[((${index}) & 3) + ${this.random(0, 4)}]`,
      `*(${array} + ${this.random(0, 7)})`,
    ]);
  }

  private call(scope: Scope, functions: [string, number][], depth: number): string {
    const [name, count] = this.pick(functions);
    return `${name}(${listOf(count, () => this.value(scope, depth)).join(", ")})`;
  }

  private value(scope: Scope, depth: number): string {
    if (depth <= 0) return this.chance(4) ? this.literal() : this.pick(scope.readable);
    const [a, b] = [this.value(scope, depth - 1), this.value(scope, this.random(0, depth - 1))];
    const choices = [
      () => `((unsigned)${a} ${this.pick(["+", "-", "*"])} ${b})`,
      () => `((int)${a} % 181 ${this.pick(["+", "-", "*"])} (int)${b} % 181)`,
      () => `((int)(${a} & 0x3fff) + (int)(${b} & 0x3fff))`,
      () => `(${a} ${this.pick(["&", "|", "^"])} ${b})`,
      () => `(${a} ${this.pick(["<", ">", "<=", ">=", "==", "!="])} ${b})`,
      () => `(${a} ${this.pick(["&&", "||"])} ${b})`,
      () => `(${b} == 0 || ${b} == -1 ? 3 : ${a} ${this.pick(["/", "%"])} ${b})`,
      () =>
        `(${a} ${this.pick(["/", "%"])} ${this.pick(["2", "8", "3", "-5", "10u", "16u", "40000u", "1", "(-32767-1)"])})`,
      () => `(${a} >> ${this.chance(2) ? this.random(0, 15) : `(${b} & 15)`})`,
      () => `((unsigned)${a} << ${this.chance(2) ? this.random(0, 15) : `(${b} & 15)`})`,
      () => `(${this.pick(["~", "!", "-(unsigned)", "(int)", "(unsigned)", "(_Bool)"])}${a})`,
      () => `(${a} ? ${b} : ${this.value(scope, depth - 1)})`,
      () => this.element(scope, depth),
      () => (scope.pure.length > 0 && !scope.isPure ? this.call(scope, scope.pure, depth - 1) : a),
    ];
    return this.pick(choices)();
  }

  private literal(): string {
    return `(${this.chance(2) ? this.pick(EDGES) : this.chance(2) ? this.random(-20, 20) : this.random(-32767, 32767)})`;
  }

  private name(stem: string): string {
    return `${stem}n${this.serial++}`;
  }

  private chance(oneIn: number): boolean {
    return this.random(1, oneIn) === 1;
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.random(0, Math.max(0, items.length - 1))];
  }
}
