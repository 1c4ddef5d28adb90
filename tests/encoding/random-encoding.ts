import fc from "fast-check";
import type { EncodingDefinition } from "../../kernel-lib/encoding/definition.js";
import { namesRegister, PACKED_MNEMONICS, WIDE_MNEMONICS } from "../../kernel-lib/isa/instructions.js";

const range = (length: number) => Array.from({ length }, (_, index) => index);
const shuffled = <Item>(items: Item[]) => fc.shuffledSubarray(items, { minLength: items.length });
const several = <Item>(each: fc.Arbitrary<Item>, count: number) =>
  fc.array(each, { minLength: count, maxLength: count });
const digits = (value: number, width: number) => value.toString(2).padStart(width, "0");

/**
 * A sound encoding with its bits anywhere. Five scattered bits hold slot 0's or a wide opcode. The slots may number their
 * opcodes differently, and each instruction may order its operand bits in its own way. Padding is random.
 */
export const randomDefinition: fc.Arbitrary<EncodingDefinition> = fc
  .record({
    places: shuffled(range(16)),
    opcodes: shuffled(range(32)),
    secondOpcodes: fc.option(shuffled(range(32)), { freq: 2 }),
    registerOrders: fc.oneof(several(shuffled([..."xyz"]), 1), several(shuffled([..."xyz"]), 34)),
    wideOrders: several(shuffled([..."xyzabcdefgh"]), 7),
    padding: fc.nat(7),
  })
  .map(({ places, opcodes, secondOpcodes, registerOrders, wideOrders, padding }) => {
    const scattered = (pattern: string) => places.map((place) => pattern[place]).join("");
    const slot = (opcode: number, index: number) =>
      digits(opcode, 5) + registerOrders[index % registerOrders.length].join("");
    const packed = PACKED_MNEMONICS.map((mnemonic, index) => [
      mnemonic,
      [`${slot(opcodes[index], index)}........`, `........${slot((secondOpcodes ?? opcodes)[index], 17 + index)}`].map(
        scattered,
      ),
    ]);
    const wide = WIDE_MNEMONICS.map((mnemonic, index) => {
      const operands = wideOrders[index].join("");
      const padded = operands.replace(/[xyz]/g, (letter) => digits(padding, 3)["xyz".indexOf(letter)]);
      return [mnemonic, scattered(digits(opcodes[17 + index], 5) + (namesRegister(mnemonic) ? operands : padded))];
    });
    return { name: "random", packed: Object.fromEntries(packed), wide: Object.fromEntries(wide) };
  });
