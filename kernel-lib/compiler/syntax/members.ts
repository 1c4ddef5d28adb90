// The body of a struct or a union, and where each member lies.
import { quoted } from "../../assembler/lexer.js";
import { type Place, Problem } from "../problems.js";
import { integerConstant, sizeIn } from "./conversions.js";
import { checkFitsInMemory, declarator } from "./declarators.js";
import type { Parser } from "./parser.js";
import { attributes } from "./qualifiers.js";
import { specifiers } from "./specifiers.js";
import { isBool, type Member, qualified, type Type, typeName, WORD_BITS } from "./types.js";

export function members(parser: Parser, record: Type): void {
  if (record.kind !== "record") return;
  const opening = parser.peek(-1);
  const packer = new Packer(record.layout.keyword === "union");
  while (!parser.accept("}")) {
    if (parser.accept(";")) continue;
    const base = specifiers(parser).type;
    if (parser.sees(";") && !parser.seesName(-1) && base.kind === "record" && !base.layout.tag)
      packer.add(undefined, base, parser.peek());
    else if (!parser.sees(";"))
      do member(parser, base, packer);
      while (parser.accept(","));
    parser.expect(";");
  }
  if (record.layout.members) throw new Problem(opening, `${typeName(record)} is already defined.`);
  checkFitsInMemory(packer.size, opening);
  Object.assign(record.layout, { members: packer.members, named: packer.named, size: packer.size });
}

function member(parser: Parser, base: Type, packer: Packer): void {
  const place = parser.peek();
  const { name, type } = declarator(parser, base);
  if (parser.accept(":")) {
    if (type.kind !== "integer") throw new Problem(place, `A bit-field is an integer, not ${typeName(type)}.`);
    const width = integerConstant(parser.rules.conditional(parser), "The width of a bit-field");
    const [least, most] = [name ? 1 : 0, isBool(type) ? 1 : WORD_BITS];
    if (width < least || width > most)
      throw new Problem(place, `A bit-field of ${typeName(type)} has from ${least} to ${most} bits, not ${width}.`);
    attributes(parser);
    packer.addField(name?.text, type, width, place);
  } else if (name) packer.add(name.text, type, name);
  else throw parser.expected("the name of a member");
}

/** Bit-fields fill a word from its low end, and none lies across two. */
class Packer {
  readonly members: Member[] = [];
  readonly named = new Map<string, Member>();
  size: number = 0;
  private bitsUsed: number = WORD_BITS;

  constructor(private readonly isUnion: boolean) {}

  add(name: string | undefined, type: Type, place: Place): void {
    const isFlexible = type.kind === "array" && type.length === undefined;
    const offset = this.reserve(isFlexible ? 0 : sizeIn(type, place));
    this.bitsUsed = WORD_BITS;
    this.members.push({ name, type, offset });
    if (name) this.name({ name, type, offset }, place);
    else if (type.kind === "record")
      for (const inner of type.layout.named?.values() ?? [])
        this.name({ ...inner, type: qualified(inner.type, type), offset: offset + inner.offset }, place);
  }

  addField(name: string | undefined, type: Type, width: number, place: Place): void {
    if (width === 0) this.bitsUsed = WORD_BITS;
    else if (this.isUnion || this.bitsUsed + width > WORD_BITS) {
      this.reserve(1);
      this.bitsUsed = 0;
    }
    const field = { name, type, offset: this.isUnion ? 0 : this.size - 1, field: { shift: this.bitsUsed, width } };
    this.bitsUsed += width;
    if (!name) return;
    this.members.push(field);
    this.name(field, place);
  }

  private reserve(words: number): number {
    const offset = this.isUnion ? 0 : this.size;
    this.size = Math.max(this.size, offset + words);
    return offset;
  }

  private name(member: Member, place: Place): void {
    const { name = "" } = member;
    if (this.named.has(name)) throw new Problem(place, `There are two members named ${quoted(name)}.`);
    this.named.set(name, member);
  }
}
