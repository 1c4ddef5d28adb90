// Each instruction alone, and then on the operands where implementations tend to part.
import { RECIPROCAL_TABLE } from "../../isa/float.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { type Listing, spaced } from "./listing.js";
import { DATA, inSlot, program, programWithNoOps, SLOTS } from "./shorthand.js";

export const ALU_MNEMONICS = ["add", "sub", "and", "or", "xor", "not", "mul", "div", "sh", "slt", "cvt"] as const;

/** Pairs of accumulator and operand, in hex. A # marks a float. */
const INTS = "0:0 5:5 3:9 ffff:1 7fff:1 8000:ffff fff4:3 c:fffd fff4:fffd 1234:567 ff:101";
const FLOATS =
  "#0:#4040 #4040:#0 #0:#0 #4040:#4040 #c040:#4040 #4040:#c0a0 #c040:#c0a0 #c0a0:#c040 #3fc0:#42f7 #4b00:#3f80 " +
  "#3fff:#3fff #3f81:#3f80 #7f00:#7f00 #100:#180";
const MIXED = "#4040:3fc0 4040:#3fc0";
const BITWISE = "ff00:f0f0 #4070:#3f81 #4070:5555 5555:#4070";
const ARITHMETIC = `${INTS} ${FLOATS} ${MIXED}`;

const OPERANDS: Readonly<Record<(typeof ALU_MNEMONICS)[number], string>> = {
  add: ARITHMETIC,
  sub: ARITHMETIC,
  mul: ARITHMETIC,
  div: `${ARITHMETIC} #3f80:#4000`,
  slt: `${ARITHMETIC} 1:ffff 8000:7fff 7fff:8000`,
  and: BITWISE,
  or: BITWISE,
  xor: BITWISE,
  not: BITWISE,
  sh: "1234:0 1234:fffc 8421:1 8421:ffff 1:f 8000:fff1 ffff:10 7fff:fff0 ffff:21 ffff:100 3:#2 #4040:fffe #c040:3 #0:3",
  cvt: "0:0 0:1 0:ffff 0:1ff 0:7fff 0:8000 0:fe01 #1:7 0:#0 0:#3f00 0:#3fc0 0:#c0b0 0:#46ff 0:#4700 0:#c700 0:#c780",
};

export function singleInstructions(): Listing[] {
  const everyRegister = Array.from({ length: REGISTER_COUNT }, (_, index) => `ci8 $${index}, ${0x81 + 9 * index}`);
  const packed = SLOTS.flatMap((slot) => packedInstructions(slot));
  const tests = [
    ["sys", ""],
    ["ci8", "pre 0 / ci8 $2, 0x35"],
    ["pre", "pre 0x92 / ci8 $2, 0xb4 / ci8 $3, 1 / pre 0x6d / ci8 $4, 0x4b"],
    ["pre after reset", "ci8 $2, 0x35"],
    ["a read in the first word", "add $2, not $3"],
    ["a first word that must run only once", "not $0, not $1"],
    ["a jump in the first word", "jz8 $2, t / ci8 $3, 1 / t:"],
    ["every register", `pre 0 / ${everyRegister.join(" / ")}`],
    ["cf8", "cf $2, 1.5 / cf8 $3, 7 / ci8 $3, 7"],
    ["a2r as a no-op", "ci $0, 5 / ci $1, 6 / a2r $0, a2r $1"],
    ["sys with an exit code", "ci $2, 1 / sys 7 / ci8 $2, 2"],
    ...packed,
    ...jumps(),
  ];
  const short = [
    ["cis", "pre 0x12 / cis $2, -3 / cis $3, 100 / ci8 $4, 1"],
    ["jps", "jps b / a: cis $3, 1 / sys 0 / b: jps a"],
    ...["jzs", "jnzs"].map((jump) => [
      jump,
      `cis $2, 1 / ${jump} $2, a / cis $3, 1 / a: ${jump} $4, b / cis $5, 1 / b:`,
    ]),
  ];
  return [
    ...tests.map(([name, body]) => program(name, `${body} / sys 0 / ${/\bl[if] /.test(body) ? DATA : ""}`)),
    programWithNoOps("a no-op", "ci $0, 5 / ci $1, 6 / no-op / sys 0"),
    ...short.map(([name, body]) => program(name, `${body} / sys 0`, "short")),
  ].map(spaced);
}

export function operandTests(): Listing[] {
  const operations = ALU_MNEMONICS.flatMap((mnemonic) =>
    OPERANDS[mnemonic].split(" ").map((pair) => {
      const [acc, operand] = pair.split(":");
      const setUp = `${load(0, acc)} / ${load(1, acc)} / ${load(2, operand)} / pad`;
      return program(`${mnemonic} on ${pair}`, `${setUp} / ${mnemonic} $2, ${mnemonic} $2 / pad / sys 0`);
    }),
  );
  return [...operations, ...reciprocalTests()];
}

function packedInstructions(slot: number): string[][] {
  const acc = `$${slot}`;
  const test = (name: string, setUp: string, instruction: string): string[] => [
    `${name} in slot ${slot}`,
    `${setUp} / ${inSlot(slot, instruction)}`,
  ];
  return [
    test("r2a", "ci $2, 0x1234", "r2a $2"),
    test("a2r", `ci ${acc}, 0x1234`, "a2r $7"),
    test("r2a of a float", "cf $6, 1.5", "r2a $6"),
    test("a2r of a float", `cf ${acc}, 1.5`, "a2r $2"),
    ...ALU_MNEMONICS.map((name) => test(`${name} of ints`, `ci ${acc}, 29 / ci8 $2, 6`, `${name} $2`)),
    ...ALU_MNEMONICS.map((name) => test(`${name} of floats`, `cf ${acc}, 2.5 / cf $2, 7.0`, `${name} $2`)),
    test("li", `ci ${acc}, 0xe0`, "li $2"),
    test("lf", `ci ${acc}, 0xe1`, "lf $2"),
    test("li over a float", `ci ${acc}, 0xe0 / cf8 $2, 1`, "li $2"),
    test("li from a float address", `cf ${acc}, 0xe0`, "li $2"),
    test("st", `ci ${acc}, 0x1234 / ci $2, 0xe8`, "st $2"),
    test("st of a float", `cf ${acc}, 1.5 / ci $2, 0xe8`, "st $2"),
    test("st to a float address", `ci ${acc}, 7 / cf8 $2, 0xe8`, "st $2"),
    test("a high address", `ci ${acc}, 0xfedc / ${inSlot(slot, `st ${acc}`)}`, "li $2"),
    [`jr in slot ${slot}`, `ci $2, t / ${inSlot(slot, "jr $2")} / ci8 $3, 1 / t:`],
    [`jr to a float in slot ${slot}`, `cf $2, t / ${inSlot(slot, "jr $2")} / ci8 $3, 1 / t:`],
  ];
}

function jumps(): string[][] {
  const far = "sys 0 / .origin 0x2a5 / t: ci8 $4, 1";
  const conditional = ["jz", "jnz"].flatMap((jump) =>
    ["0", "1", "100", "8000", "#0", "#8000"].map((value) => [
      `${jump}8 on ${value}`,
      `${load(2, value)} / ${jump} $2, t / ci8 $3, 1 / t:`,
    ]),
  );
  return [
    ["jp8", "jp t / ci8 $3, 1 / t:"],
    ...conditional,
    ["a jump backwards", "jp b / a: ci8 $3, 1 / sys 0 / b: jp8 a"],
    ["a far jp8", `jp t / ${far}`],
    ["a far jz8", `jz $2, t / ${far}`],
    ["a far jnz8", `ci $2, 1 / jnz $2, t / ${far}`],
    ["a far jr", `ci $2, t / jr $2 / ${far}`],
  ];
}

/** Every entry of the table, which a core may fill by itself. */
function reciprocalTests(): Listing[] {
  return Array.from({ length: RECIPROCAL_TABLE.length / 4 }, (_, group) => {
    const divisors = [2, 3, 4, 5].map((register, index) => `cf8 $${register}, ${0x80 + 4 * group + index}`);
    const divide = (first: number): string => `div $${first}, div $${first + 1} / pad`;
    const setUp = `cf $0, 1.0 / cf8 $1, 0x80 / ${divisors.join(" / ")} / pad`;
    return program(
      `reciprocals from ${4 * group}`,
      `${setUp} / ${divide(2)} / a2r $2, a2r $3 / cf8 $0, 0x80 / cf8 $1, 0x80 / pad / ${divide(4)} / sys 0`,
    );
  });
}

function load(register: number, value: string): string {
  return `${value.startsWith("#") ? "cf" : "ci"} $${register}, 0x${value.replace("#", "")}`;
}
