// Random programs with all that makes code hard to move. They end, and leave no text address outside `ADDRESSES`.
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Where jump tables and saved return addresses lie in data memory. */
export const ADDRESSES = { from: 0x6a00, to: 0x6c00 };
export const INPUT_WORDS = 16;

const OPS = "a2r a2r r2a r2a r2a add add sub mul div and or xor not sh slt cvt li li lf st st".split(" ");
const VALUES = [0, 0, 1, 1, 1, 2, 3, 5, 9, 200, 0xffff, 0xfffe, 0x3f80, 0x4040, 0xbfc0, 0x1234];

export function randomNumbers(seed: number) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (least: number, most: number) => uniformInt(generator, least, most);
  return { between, pick: <Item>(items: readonly Item[]) => items[between(0, items.length - 1)] };
}

export function randomInput(seed: number): number[] {
  const { between, pick } = randomNumbers(seed);
  return Array.from({ length: INPUT_WORDS }, () => (between(0, 3) ? pick(VALUES) : between(0, 0xffff)));
}

/** $5 holds return addresses, and $7 and $4 count the loops. */
export function branchingProgram(seed: number, pieces = 14): string {
  const { between, pick } = randomNumbers(seed);
  const registers = pick([
    [0, 1, 2, 3, 6],
    [0, 1, 2, 3, 6],
    [0, 1, 2],
    [0, 2, 3, 6],
  ]);
  const slots = registers.includes(1) ? 2 : 1;
  const sharedPrefix = pick([0, 0, 0x3f]);
  const lines: string[] = [];
  const tables: string[] = [];
  const functions = between(1, 3);
  let labels = 0;
  let gaps = 0;
  const label = () => `L${labels++}`;
  const register = () => `$${pick(registers)}`;
  const op = () => `${pick(OPS)} ${register()}`;
  const word = () => (slots === 1 ? op() : pick([`${op()}, ${op()}`, `${op()}, ${op()}`, op(), `nop, ${op()}`]));
  const jump = (macro: string, operands: string, target: string) =>
    between(0, 2) ? [`${macro} ${operands}${target}`] : [`pre ${target}>>8`, `${macro}8 ${operands}${target}`];

  function straight() {
    const choice = between(0, 11);
    if (choice < 7) lines.push(word());
    else if (choice < 9) lines.push(`${pick(["ci", "ci", "cf"])} ${register()}, ${pick(VALUES)}`);
    else if (choice < 10) lines.push(`${pick(["ci8", "cf8"])} ${register()}, ${between(0, 15)}`);
    else if (choice < 11) lines.push(`pre ${pick([0, 0, 0x40])}`);
    else lines.push(`ci $0, ${between(0, INPUT_WORDS - 1)}`, `${pick(["li", "lf"])} ${register()}`);
  }

  function choose(counters: number[], callable: number) {
    const [otherwise, end] = [label(), label()];
    lines.push(...jump(pick(["jz", "jnz"]), `${register()}, `, otherwise));
    body(between(0, 3), counters, callable);
    if (between(0, 1)) lines.push(...jump("jp", "", end));
    if (between(0, 9) === 0) lines.push(`jp ${otherwise}`, `.origin ${++gaps * 0x3f0}`);
    lines.push(`${otherwise}:`);
    body(between(0, 2), counters, callable);
    lines.push(`${end}:`);
  }

  function loop([counter, ...inner]: number[], callable: number) {
    const [top, test, out] = [label(), label(), label()];
    if (between(0, 1)) lines.push(`ci $${counter}, ${pick([1, 2, 3, 7, 12, 19])}`);
    else lines.push(`ci $0, ${between(0, 3)}`, "li $2", "ci $0, 7", "and $2", "ci $2, 2", "add $2", `a2r $${counter}`);
    if (between(0, 3) === 0) lines.push(`jp ${test}`);
    lines.push(`${top}:`);
    body(between(1, 5), inner, callable);
    if (between(0, 3) === 0) lines.push(`jz ${register()}, ${out}`, word());
    lines.push(`${test}: ci $2, 1`, `r2a $${counter}`, "sub $2", `a2r $${counter}`);
    if (between(0, 2)) lines.push(...jump("jnz", `$${counter}, `, top));
    else lines.push(`jz $${counter}, ${out}`, `jp ${top}`);
    lines.push(`${out}:`);
  }

  function call(callable: number) {
    const back = label();
    lines.push(`ci $5, ${back}`, `jp f${between(0, callable - 1)}`, `${back}:`);
  }

  function dispatch() {
    const [table, end, ...cases] = [label(), label(), label(), label()];
    tables.push(`${table}: .word ${cases.join(", ")}`);
    lines.push(
      "ci $0, 1",
      "and $2",
      `ci $2, ${table}`,
      "add $2",
      "li $6",
      "r2a $3",
      "a2r $2",
      `pre ${sharedPrefix}`,
      "jr $6",
    );
    for (const each of cases) lines.push(`${each}: ci8 $6, ${between(0, 9)}`, word(), `jp ${end}`);
    lines.push(`${end}:`);
  }

  function body(count: number, counters: number[], callable: number) {
    for (let made = 0; made < count; made++) {
      const choice = between(0, 19);
      if (choice < 2) choose(counters, callable);
      else if (choice < 5 && counters.length > 0) loop(counters, callable);
      else if (choice < 7 && callable > 0) call(callable);
      else if (choice === 7) dispatch();
      else straight();
    }
  }

  // A table's jump counts as leading to every table's cases, and so to a return that no call has prepared.
  lines.push("ci $5, last", "ci $0, 1", ...registers.slice(1).map((each) => `${pick(["li", "lf"])} $${each}`));
  body(pieces, [7, 4], functions);
  lines.push("ci $5, 0", "jp last");
  for (let index = 0; index < functions; index++) {
    const cell = ADDRESSES.from + index;
    lines.push(`f${index}:`);
    if (index > 0) lines.push("r2a $5", `ci $2, ${cell}`, "st $2", "r2a $3", "a2r $2");
    body(between(1, 4), [], index);
    if (index > 0) lines.push(`ci $0, ${cell}`, "li $5", "r2a $2");
    lines.push(`pre ${sharedPrefix}`, slots === 1 ? "jr $5" : pick([`jr $5, ${op()}`, `${op()}, jr $5`]));
  }
  lines.push(`last: ${word()}`, pick(["sys 0", "sys 0", "sys 3", "", ".word 0xffff"]));
  const data = [".data", `.word ${randomInput(seed).join(", ")}`, `.origin ${ADDRESSES.from + 8}`, ...tables];
  return [...lines, ...data].join("\n");
}
