// A function's tree becomes blocks. Every variable lies in memory, until the `promote` pass.
import { addressOf, constant, type Operand, type Procedure, siteOf, temp } from "../ir/ir.js";
import {
  type Case,
  type Expression,
  type FunctionDefinition,
  integerValue,
  type Label,
  type ObjectExpression,
  type Statement,
} from "../syntax/tree.js";
import { isUnsigned, type Type, wordsIn } from "../syntax/types.js";
import { Builder } from "./builder.js";
import { copyWords, fieldIn, withField } from "./memory.js";

/** More cases than this are split in two by a comparison. */
const MOST_TRIED_IN_TURN = 4;

/** `endings` names the library functions that end a program, for those that it does not define itself. */
export function lowerFunction(
  definition: FunctionDefinition,
  endings: Endings,
  tally: { operations: number },
): Procedure {
  return new Lowering(definition, endings, new Builder(definition.place, tally)).procedure();
}

export type Endings = ReadonlyMap<string, "halt" | "abort">;

class Lowering {
  private readonly held = new Map<Expression, Operand>();
  /** Where a struct that is returned must go. */
  private readonly destination = temp();

  constructor(
    private readonly definition: FunctionDefinition,
    private readonly endings: Endings,
    private readonly build: Builder,
  ) {}

  procedure(): Procedure {
    const { site, place, result, body, end, neverInlined } = this.definition;
    const parameters = this.definition.parameters.map(({ site, type }) => {
      const value = temp(type.kind === "float");
      this.write(addressOf(site), type, value);
      return value;
    });
    if (result.kind === "record") parameters.unshift(this.destination);
    for (const statement of body) this.statement(statement);
    this.statement({ kind: "return", place: end });
    return { site, place, parameters, blocks: this.build.blocks, neverInlined };
  }

  private statement(statement: Statement): void {
    const { build } = this;
    build.place = statement.place;
    switch (statement.kind) {
      case "evaluate":
        this.value(statement.value);
        break;
      case "clear":
        copyWords(build, statement.words, statement.start);
        break;
      case "label":
        build.start(statement.label);
        break;
      case "goto":
        build.jump(statement.label);
        break;
      case "unless": {
        const next = {};
        this.branch(statement.test, next, statement.label);
        build.start(next);
        break;
      }
      case "switch":
        this.dispatch(this.value(statement.value), statement.cases, statement.otherwise);
        break;
      case "return":
        this.leave(statement.value && this.value(statement.value));
    }
  }

  /** A missing value is 0, as C demands of main. */
  private leave(value: Operand | undefined): void {
    const { result, site } = this.definition;
    if (result.kind === "record" && value) this.write(this.destination, result, value);
    const givesNothing = result.kind === "record" || (result.kind === "void" && site.name !== "main");
    this.build.end("return", givesNothing ? [] : [value ?? constant(0, result.kind === "float")]);
  }

  private dispatch(value: Operand, cases: readonly Case[], otherwise: Label): void {
    const { build } = this;
    if (cases.length > MOST_TRIED_IN_TURN) {
      const [middle, below, above] = [cases.length >> 1, {}, {}];
      build.end("branch", [build.compute("lt", value, cases[middle].value)], [below, above]);
      build.start(below);
      this.dispatch(value, cases.slice(0, middle), otherwise);
      build.start(above);
      this.dispatch(value, cases.slice(middle), otherwise);
      return;
    }
    for (const each of cases) {
      const next = {};
      build.end("branch", [build.compute("xor", value, each.value)], [next, each.label]);
      build.start(next);
    }
    build.jump(otherwise);
  }

  /** Jumps on an integer's truth, without working out a 0 or a 1 where it can. */
  private branch(test: Expression, yes: Label, no: Label): void {
    const { build } = this;
    const known = integerValue(test);
    if (known !== undefined) build.jump(known ? yes : no);
    else if (test.kind === "choice") {
      const arms = [test.ifTrue, test.ifFalse];
      const labels = arms.map((arm) => (integerValue(arm) === undefined ? {} : integerValue(arm) ? yes : no));
      this.branch(test.test, labels[0], labels[1]);
      for (const [index, arm] of arms.entries()) {
        if (integerValue(arm) !== undefined) continue;
        build.start(labels[index]);
        this.branch(arm, yes, no);
      }
    } else if (test.kind === "operation" && /^(eq|ne)$/.test(test.op) && test.operands[0].type.kind !== "float") {
      const [left, right] = test.operands;
      const [differs, equals] = test.op === "ne" ? [yes, no] : [no, yes];
      if (integerValue(right) === 0) this.branch(left, differs, equals);
      else build.end("branch", [this.value({ ...test, op: "xor" })], [differs, equals]);
    } else build.end("branch", [this.value(test)], [yes, no]);
  }

  private value(expression: Expression): Operand {
    const { build } = this;
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "held":
        return this.held.get(expression) as Operand;
      case "let":
        this.held.set(expression.name, this.value(expression.value));
        return this.value(expression.rest);
      case "object":
        return this.read(expression, this.value(expression.address));
      case "operation": {
        const { op, type } = expression;
        const operands = expression.operands.map((operand) => this.value(operand));
        const result = temp(type.kind === "float");
        build.place = expression.place;
        build.add({ op, result, operands, cannotWrap: op === "add" && type.kind === "integer" && type.isSigned });
        return result;
      }
      case "sequence":
        for (const statement of expression.before) this.statement(statement);
        return this.value(expression.value);
      case "assignment":
        return this.assign(expression);
      case "choice":
        return this.choose(expression);
      case "call":
        return this.call(expression);
    }
  }

  private read({ type, field, place }: ObjectExpression, address: Operand): Operand {
    if (type.kind === "record" || wordsIn(type) !== 1 || type.kind === "array") return address;
    this.build.place = place;
    const word = this.build.load(address, type.kind === "float", type.isVolatile);
    return field ? fieldIn(this.build, word, field, !isUnsigned(type)) : word;
  }

  private write(address: Operand, type: Type, value: Operand): void {
    if (type.kind === "record") copyWords(this.build, wordsIn(type) ?? 0, address, value);
    else this.build.store(value, address, type.isVolatile);
  }

  private assign({ target, value, former, givesFormer, place }: Expression & { kind: "assignment" }): Operand {
    const { build } = this;
    const { type, field } = target;
    // The address of a plain assignment comes last, so that it needs no register.
    const early = former && this.value(target.address);
    const before = early && this.read(target, early);
    if (former && before) this.held.set(former, before);
    const result = this.value(value);
    const address = early ?? this.value(target.address);
    build.place = place;
    this.write(address, type, field ? withField(build, build.load(address), field, result) : result);
    if (givesFormer && before) return before;
    if (type.kind === "record") return address;
    return field ? fieldIn(build, result, { ...field, shift: 0 }, !isUnsigned(type)) : result;
  }

  private choose({ test, ifTrue, ifFalse, type }: Expression & { kind: "choice" }): Operand {
    const { build } = this;
    const [result, labels, end] = [temp(type.kind === "float"), [{}, {}], {}];
    this.branch(test, labels[0], labels[1]);
    for (const [index, arm] of [ifTrue, ifFalse].entries()) {
      build.start(labels[index]);
      build.add({ op: "copy", result, operands: [this.value(arm)] });
      build.jump(end);
    }
    build.start(end);
    return result;
  }

  private call({ callee, inputs, type, place }: Expression & { kind: "call" }): Operand {
    const { build } = this;
    const operands = [callee, ...inputs].map((input) => this.value(input));
    build.place = place;
    const ending = this.endings.get(siteOf(operands[0])?.name ?? "");
    const result = temp(type.kind === "float");
    if (ending) build.end(ending, ending === "halt" ? [operands[1] ?? constant(0)] : []);
    else if (type.kind === "void" || type.kind === "record") build.add({ op: "call", operands });
    else build.add({ op: "call", result, operands });
    return type.kind === "record" ? operands[1] : ending || type.kind === "void" ? constant(0, result.isFloat) : result;
  }
}
