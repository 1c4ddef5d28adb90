import { type Constant, Keys, type Operand, type PureOp, type Site, type Temp } from "../ir/ir.js";
import type { Formula } from "./algebra.js";

/** A number that the program has worked out, whichever temps hold it. */
export interface Value {
  readonly key: string;
  readonly constant?: Constant;
  readonly op?: PureOp;
  readonly parts?: readonly Value[];
  /** For an address, the object that it lies in. */
  readonly base?: Site;
}

/** What is known at one point of a path. Each change can be undone, to follow another branch. */
export class KnownValues {
  private readonly values = new Map<Temp, Value>();
  private readonly holders = new Map<Value, Temp>();
  private readonly results = new Map<string, Value>();
  /** Rises with each store that may touch an object, or `any` object, or that may touch `every` object. */
  private readonly versions = new Map<Site | "any" | "every", number>();
  private readonly undoing: (() => void)[] = [];
  private readonly keys = new Keys();
  private serial: number = 0;

  get mark(): number {
    return this.undoing.length;
  }

  rewindTo(mark: number): void {
    while (this.undoing.length > mark) this.undoing.pop()?.();
  }

  valueIn(operand: Operand): Value {
    if (operand.kind === "constant") return { key: this.keys.of(operand), constant: operand, base: operand.site };
    return this.values.get(operand) ?? this.hold(operand, this.unknown());
  }

  unknown(): Value {
    return { key: `v${this.serial++}` };
  }

  hold(temp: Temp, value: Value): Value {
    this.change(this.values, temp, value);
    if (!this.holderOf(value)) this.change(this.holders, value, temp);
    return value;
  }

  holderOf(value: Value): Operand | undefined {
    const holder = this.holders.get(value);
    return value.constant ?? (holder && this.values.get(holder) === value ? holder : undefined);
  }

  formulaOf(operand: Operand): Formula | undefined {
    const { op, parts = [] } = this.valueIn(operand);
    const operands = parts.flatMap((part) => this.holderOf(part) ?? []);
    return op && operands.length === parts.length ? { op, operands } : undefined;
  }

  resultOf({ op, operands }: Formula): Value {
    const parts = operands.map((operand) => this.valueIn(operand));
    if (op === "copy") return parts[0];
    const bases = parts.flatMap(({ base }) => base ?? []);
    const base = op === "add" && bases.length === 1 ? bases[0] : undefined;
    return this.remembered(`${op} ${parts.map(({ key }) => key).join()}`, { op, parts, base });
  }

  loadedFrom(address: Operand, isFloat: boolean): Value {
    return this.remembered(this.wordKey(address, isFloat), {});
  }

  store(value: Operand, address: Operand): void {
    this.forgetMemory(this.valueIn(address).base);
    this.change(this.results, this.wordKey(address, value.isFloat), this.valueIn(value));
  }

  forgetMemory(site?: Site): void {
    for (const part of ["any", site ?? "every"] as const) this.change(this.versions, part, ++this.serial);
  }

  private wordKey(address: Operand, isFloat: boolean): string {
    const { key, base } = this.valueIn(address);
    return `load ${key} ${isFloat} ${this.versions.get(base ?? "any")} ${this.versions.get("every")}`;
  }

  private remembered(key: string, facts: Omit<Value, "key">): Value {
    const earlier = this.results.get(key);
    if (earlier) return earlier;
    const value = { ...this.unknown(), ...facts };
    this.change(this.results, key, value);
    return value;
  }

  private change<Key, Item>(map: Map<Key, Item>, key: Key, item: Item): void {
    const before = map.get(key);
    this.undoing.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
    map.set(key, item);
  }
}
