// Reads an initialiser into a flat list of values, whatever its braces and designators.
import { quoted } from "../../assembler/lexer.js";
import { constant, type Site, siteOf } from "../ir/ir.js";
import { type Place, Problem } from "../problems.js";
import { assignable, integerConstant, sizeIn } from "./conversions.js";
import { checkFitsInMemory } from "./declarators.js";
import type { Parser } from "./parser.js";
import { type Expression, number } from "./tree.js";
import { type ArrayType, compatible, isScalar, type Member, type Type, typeName, wordsIn } from "./types.js";

export interface Part extends Member {
  readonly value: Expression;
}

export interface Initialiser {
  /** With the length of an array filled in. */
  readonly type: Type;
  readonly words: number;
  readonly parts: readonly Part[];
}

/** An object that is being filled, and which of its elements or members is next. */
interface Level {
  readonly whole: Member;
  index: number;
}

export function initialiser(parser: Parser, type: Type): Initialiser {
  const place = parser.peek();
  const isOpen = type.kind === "array" && type.length === undefined;
  const size = isOpen ? 0 : sizeIn(type, place);
  const reader = new Reader(parser);
  const whole = { type, offset: 0 };
  if (parser.sees("{")) reader.braced(whole);
  else reader.put(whole, parser.rules.assignment(parser));
  const parts = [...reader.parts.values()].flat();
  if (!isOpen) return { type, words: Math.max(size, reader.extent), parts };
  const stride = sizeIn(type.element, place);
  const length = Math.ceil(reader.extent / Math.max(1, stride));
  return { type: { ...type, length }, words: length * stride, parts };
}

class Reader {
  /** By offset. Only bit-fields share one. */
  readonly parts = new Map<number, Part[]>();
  /** The end of the last word that has been named. */
  extent: number = 0;

  constructor(private readonly parser: Parser) {}

  braced(whole: Member): void {
    const { parser } = this;
    this.claim(whole, parser.next());
    const levels: Level[] = [{ whole, index: 0 }];
    while (!parser.sees("}")) {
      if (parser.sees(".") || parser.sees("[")) this.designate(levels);
      while (levels.length > 1 && !partAt(levels[levels.length - 1])) advance(levels[--levels.length - 1]);
      if (parser.sees("{")) parser.nested(() => this.braced(this.next(levels)));
      else this.unbraced(levels, parser.rules.assignment(parser));
      advance(levels[levels.length - 1]);
      if (!parser.accept(",")) break;
    }
    parser.expect("}");
  }

  put(part: Member, value: Expression): void {
    const { type, offset } = part;
    const text = stringFor(type, value);
    if (type.kind === "array" && !text) throw new Problem(value.place, "An array takes its values in braces.");
    if (type.kind === "array" && text) {
      this.putString(type, offset, text, value.place);
      return;
    }
    const others = part.field ? (this.parts.get(offset) ?? []) : [];
    this.claim(part, value.place);
    const kept = others.filter(({ field }) => field?.shift !== part.field?.shift);
    this.parts.set(offset, [...kept, { ...part, value: assignable(value, type, this.parser.findings) }]);
  }

  /** Without braces, a value belongs to the first part inside that can take it. */
  private unbraced(levels: Level[], value: Expression): void {
    const [outermost] = levels;
    if (levels.length === 1 && outermost.index === 0 && stringFor(outermost.whole.type, value)) {
      this.put(outermost.whole, value);
      outermost.index = Number.POSITIVE_INFINITY;
      return;
    }
    const takes = (type: Type): boolean =>
      isScalar(type) || (type.kind === "record" ? compatible(type, value.type) : !!stringFor(type, value));
    let part = this.next(levels, value.place);
    for (; !takes(part.type); part = this.next(levels, value.place)) levels.push({ whole: part, index: 0 });
    this.put(part, value);
  }

  private next(levels: readonly Level[], place: Place = this.parser.peek()): Member {
    const level = levels[levels.length - 1];
    const part = partAt(level);
    if (!part) throw new Problem(place, `There is no room for this value in ${typeName(level.whole.type)}.`);
    return part;
  }

  private designate(levels: Level[]): void {
    const { parser } = this;
    levels.length = 1;
    for (let isFirst = true; parser.sees(".") || parser.sees("["); isFirst = false) {
      if (!isFirst) levels.push({ whole: this.next(levels), index: 0 });
      const level = levels[levels.length - 1];
      const opening = parser.next();
      if (level.whole.type.kind !== (opening.text === "." ? "record" : "array"))
        throw new Problem(opening, `"${opening.text}" names no part of ${typeName(level.whole.type)}.`);
      if (opening.text === ".") this.designateMember(levels, parser.name("the name of a member").text, opening);
      else {
        level.index = integerConstant(parser.rules.conditional(parser), "An index in an initialiser");
        parser.expect("]");
      }
      this.next(levels, opening);
    }
    parser.expect("=");
  }

  /** The member may lie within anonymous ones. */
  private designateMember(levels: Level[], name: string, place: Place): void {
    const level = levels[levels.length - 1];
    const { type } = level.whole;
    const members = (type.kind === "record" && type.layout.members) || [];
    const holds = (member: Member): boolean | undefined =>
      member.name ? member.name === name : member.type.kind === "record" && member.type.layout.named?.has(name);
    level.index = members.findIndex(holds);
    if (level.index < 0) throw new Problem(place, `${typeName(type)} has no member ${quoted(name)}.`);
    if (members[level.index].name) return;
    levels.push({ whole: this.next(levels), index: 0 });
    this.designateMember(levels, name, place);
  }

  private putString(type: ArrayType, offset: number, text: Site, place: Place): void {
    const { element, length = text.size } = type;
    // Only the closing zero may be left out.
    if (text.size - 1 > length) throw new Problem(place, `This string is too long for ${typeName(type)}.`);
    this.claim({ type: { ...type, length }, offset }, place);
    for (let index = 0; index < text.size - 1; index++) {
      const value = number((text.contents?.get(index) ?? constant(0)).bits, place, element);
      this.parts.set(offset + index, [{ type: element, offset: offset + index, value }]);
    }
  }

  /** A later value for a part takes the place of all earlier ones within it. */
  private claim({ type, offset, field }: Member, place: Place): void {
    const end = offset + (wordsIn(type) ?? 0);
    checkFitsInMemory(end, place);
    const length = field ? 0 : Math.min(end, this.extent) - offset;
    const words = length > this.parts.size ? this.parts.keys() : Array.from({ length }, (_, index) => offset + index);
    for (const word of words) if (word >= offset && word < end) this.parts.delete(word);
    this.extent = Math.max(this.extent, end);
  }
}

function partAt({ whole, index }: Level): Member | undefined {
  const { type, offset } = whole;
  if (type.kind === "record") {
    const member = type.layout.members?.[index];
    return member && { ...member, offset: offset + member.offset };
  }
  if (type.kind !== "array") return index === 0 ? whole : undefined;
  const isWithin = index >= 0 && index < (type.length ?? Number.POSITIVE_INFINITY);
  return isWithin ? { type: type.element, offset: offset + index * (wordsIn(type.element) ?? 0) } : undefined;
}

function advance(level: Level): void {
  const { type } = level.whole;
  level.index = type.kind === "record" && type.layout.keyword === "union" ? Number.POSITIVE_INFINITY : level.index + 1;
}

/** The site of a string literal, if it can fill an object of this type. */
function stringFor(type: Type, value: Expression): Site | undefined {
  if (type.kind !== "array" || type.element.kind !== "integer" || value.kind !== "object") return undefined;
  const site = value.address.kind === "constant" ? siteOf(value.address.value) : undefined;
  return value.type.kind === "array" && site?.isLiteral && site.contents ? site : undefined;
}
