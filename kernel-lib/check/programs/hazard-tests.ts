// Every kind of writer, followed closely by every kind of reader.
import { ALU_MNEMONICS } from "./instructions.js";
import type { Listing } from "./listing.js";
import { DATA, inSlot, program, programWithNoOps, SLOTS } from "./shorthand.js";

const SET_UP = "pre 0 / ci8 $0, 0x11 / ci8 $1, 0x23 / ci8 $3, 3 / ci8 $4, 0xe8";

interface Reader {
  /** The register's value before and after the write. */
  readonly stale: string;
  readonly fresh: string;
  readonly code: string;
}

interface Writer {
  readonly setUp: string;
  readonly word: string;
}

export function hazardTests(): Listing[] {
  const sequences = [...beforeHalt(), ...everyOperation(), ...SLOTS.flatMap(orderings)].map((words) =>
    program(words, `${SET_UP} / ci8 $2, 0xe0 / pad / ${words} / sys 0 / ${DATA}`),
  );
  const noOps = SLOTS.map((slot) =>
    programWithNoOps(
      `a no-op behind a write to $${slot}`,
      `${SET_UP} / pad / ci8 $${slot}, 5 / no-op / a2r $6, a2r $7 / sys 0`,
    ),
  );
  return [...[1, 2, 3, 4].flatMap(atDistance), ...sequences, ...noOps];
}

function atDistance(distance: number): Listing[] {
  return [2, 0, 1].flatMap((register) =>
    readersOf(register).flatMap((reader) =>
      // By the fourth word every result is on its way into the register file, whatever made it.
      writersOf(register, reader)
        .slice(0, distance < 4 ? undefined : 1)
        .map(({ setUp, word }) => {
          const name = `${word}, then ${reader.code.split(" / ")[0]} at distance ${distance}`;
          const before = `${SET_UP} / ci8 $${register}, ${reader.stale} / ${setUp} / pad`;
          const data = `${DATA} / .origin 0xf0 / .word ${reader.fresh}`;
          return program(
            name,
            `${before} / ${word} / ${"nop / ".repeat(distance - 1)}${reader.code} / sys 0 / ${data}`,
          );
        }),
    ),
  );
}

function readersOf(register: number): Reader[] {
  const uses = (slot: number, instruction: string): Reader => ({
    stale: "0xe0",
    fresh: "0xe2",
    code: inSlot(slot, instruction),
  });
  const skip = "pad / s: ci8 $6, 1 / t:";
  const branch = (jump: string, stale: string, fresh: string): Reader => ({
    stale,
    fresh,
    code: `${jump} $${register}, t / ${skip}`,
  });
  const jump = (slot: number): Reader => ({
    stale: "s",
    fresh: "t",
    code: `${inSlot(slot, `jr $${register}`)} / ${skip}`,
  });
  if (register > 1) {
    const operands = SLOTS.flatMap((slot) => [uses(slot, `add $${register}`), uses(slot, `st $${register}`)]);
    return [...operands, branch("jz8", "0", "5"), branch("jnz8", "0", "5"), jump(0), jump(1)];
  }
  const own = ["add $3", "st $4", "li $6"].map((instruction) => uses(register, instruction));
  return [...own, uses(1 - register, `add $${register}`), branch("jz8", "5", "0"), jump(register)];
}

function writersOf(register: number, { fresh }: Reader): Writer[] {
  const writers = [{ setUp: "", word: `ci8 $${register}, ${fresh}` }];
  for (const slot of SLOTS) {
    const [setUp, instruction] =
      slot === register ? [`ci8 $5, ${fresh}`, "r2a $5"] : [`ci8 $${slot}, ${fresh}`, `a2r $${register}`];
    // Beside a plain no-op, a write to the other accumulator is a test of its own.
    if (register > 1 || slot === register) {
      writers.push({ setUp, word: inSlot(slot, instruction) });
      writers.push({ setUp: `ci8 $${slot}, 0xf0`, word: inSlot(slot, `li $${register}`) });
    } else {
      writers.push({ setUp, word: slot === 0 ? `${instruction}, a2r $7` : `a2r $7, ${instruction}` });
    }
  }
  if (register > 1 || fresh === "t") return writers;
  return [...writers, { setUp: `ci $${register}, 3*${fresh}+1 / pre 0`, word: inSlot(register, "div $3") }];
}

/** The last result must land, though `sys` is right behind it. */
function beforeHalt(): string[] {
  return ["ci8 $6, 1", "add $3, add $3", "div $3, div $3", "st $4, st $2", "ci8 $0, 0xe0 / pad / li $6"];
}

/** An interlock decides by opcode what is read and written. */
function everyOperation(): string[] {
  return SLOTS.flatMap((slot) => {
    const use = `${inSlot(slot, "a2r $6")}`;
    const operations = [...ALU_MNEMONICS, "r2a", "a2r"].flatMap((mnemonic) => {
      const word = inSlot(slot, `${mnemonic} $3`);
      const floats = `cf $${slot}, 2.5 / cf $3, 7.0 / pad`;
      return [
        `ci8 $${slot}, 1 / ${word}`,
        `cf8 $${slot}, 1 / ${word}`,
        `ci8 $3, 0x30 / ${word}`,
        `${word} / ${use}`,
        `${word} / pre 1 / ci8 $6, 1`,
        `${floats} / ${word} / ${use}`,
      ];
    });
    const loaded = `ci8 $${slot}, 0xe1 / pad / ${inSlot(slot, "lf $3")}`;
    return [...operations, `cf8 $3, 1 / ${inSlot(slot, "cvt $3")}`, `${loaded} / ${inSlot(slot, "r2a $3")}`];
  });
}

/** Several writers in flight, a write behind a read, memory, and `pre`. */
function orderings(slot: number): string[] {
  const [acc, on] = [`$${slot}`, (instruction: string): string => inSlot(slot, instruction)];
  const other = (instruction: string): string => inSlot(1 - slot, instruction);
  const pointer = `ci8 $0, 0xe0 / ci8 $1, 0xe0 / pad`;
  return ["", "nop / "].flatMap((gap) => [
    `ci8 $3, 5 / ${gap}ci8 $3, 6 / ${on("add $3")}`,
    `ci8 $3, 5 / ci8 $3, 6 / ${gap}nop / ${on("add $3")}`,
    `${on("a2r $3")} / ${other("a2r $3")} / ${gap}${on("add $3")}`,
    `ci8 ${acc}, 5 / ${gap}ci8 $3, 6 / ${on("add $3")}`,
    `${on("add $3")} / ${gap}${on("add $3")} / ${on("add $3")} / ${on("add $3")}`,
    `${on("div $3")} / ${gap}${on("div $3")} / ${other(`r2a ${acc}`)}`,
    `ci8 $6, 5 / ${on("div $3")} / ${gap}${other("add $6")}`,
    `${on("div $3")} / ${gap}ci8 ${acc}, 9`,
    `${on("add $3")} / ${gap}ci8 $3, 9`,
    `${pointer} / ${on("li $3")} / ${gap}ci8 $3, 9 / ${on("add $3")}`,
    `${pointer} / ci8 $6, 5 / ${on("li $3")} / ${gap}add $3, add $6`,
    `${pointer} / ${on("st $2")} / ${gap}${on("li $6")}`,
    `${pointer} / ${on("st $2")} / ${gap}${other("li $6")}`,
    `${pointer} / ${on("li $6")} / ${gap}${other("st $2")}`,
    `${pointer} / ci8 $6, 5 / st $4, li $3 / ${gap}${on("add $6")}`,
    `${on("st $2")} / ${gap}${other("st $2")}`,
    `pre 1 / ${gap}ci8 $6, 2 / pre 3 / pre 4 / ${gap}ci8 $7, 5 / pre 6`,
    `${pointer} / ${on("li $3")} / ${on("add $3")} / ${gap}pre 7 / ci8 $6, 1`,
  ]);
}
