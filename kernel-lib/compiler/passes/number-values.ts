// Value numbering along each path that nothing else joins: it folds constants, sees through copies, and does no
// operation or load twice.
import { postorder, predecessors, reading, setOnce } from "../ir/flow.js";
import { fixedWord } from "../ir/fold.js";
import {
  type Block,
  bitsOf,
  copy,
  type Exit,
  type Instruction,
  isPure,
  jump,
  type Operand,
  type Procedure,
  type Temp,
} from "../ir/ir.js";
import { simplest } from "./algebra.js";
import { KnownValues, type Value } from "./known-values.js";

export function numberValues(procedure: Procedure): void {
  for (const block of procedure.blocks) setVariablesDirectly(block);
  const sourcesOf = predecessors(procedure);
  const numbering = new Numbering(setOnce(procedure));
  const { known } = numbering;
  const roots = postorder(procedure).filter((block) => sourcesOf(block).length !== 1);
  const pending = roots.map((block) => ({ block, mark: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { block, mark } = next;
    known.rewindTo(mark);
    const { targets } = block.exit;
    block.code = block.code.flatMap((instruction) => numbering.instruction(instruction) ?? []);
    block.exit = numbering.exit(block.exit);
    for (const target of targets) if (sourcesOf(target).length === 1) pending.push({ block: target, mark: known.mark });
  }
}

/** `t = …; x = t` becomes `x = …; t = x`, after which t is seldom needed. */
function setVariablesDirectly({ code }: Block): void {
  for (let at = 1; at < code.length; at++) {
    const [made, { op, result, operands, line }] = [code[at - 1], code[at]];
    if (op !== "copy" || !result || made.op === "copy" || made.result !== operands[0]) continue;
    code[at - 1] = { ...made, result };
    code[at] = copy(made.result, result, line);
  }
}

class Numbering {
  readonly known = new KnownValues();
  /** Temps that are equal to another operand everywhere. */
  private readonly aliases = new Map<Temp, Operand>();

  constructor(private readonly isSetOnce: (temp: Temp) => boolean) {}

  instruction(original: Instruction): Instruction | undefined {
    const { known } = this;
    const instruction = reading(original, (temp) => this.best(temp));
    const { op, result, operands, isVolatile } = instruction;
    if (op === "store") known.store(operands[0], operands[1]);
    if (op === "call") known.forgetMemory();
    if (!result) return instruction;
    if (isPure(op)) {
      const formula = simplest({ op, operands }, (operand) => known.formulaOf(operand));
      const isSameSum = formula.op === op && formula.operands.every((operand) => operands.includes(operand));
      return this.setting(result, known.resultOf(formula), {
        ...instruction,
        ...formula,
        cannotWrap: isSameSum && instruction.cannotWrap,
      });
    }
    if (op === "call" || isVolatile) return this.setting(result, known.unknown(), instruction);
    const fixed = operands[0].kind === "constant" ? fixedWord(operands[0], result.isFloat) : undefined;
    return this.setting(
      result,
      fixed ? known.valueIn(fixed) : known.loadedFrom(operands[0], result.isFloat),
      instruction,
    );
  }

  exit(original: Exit): Exit {
    const exit = reading(original, (temp) => this.best(temp));
    if (exit.op !== "branch") return exit;
    const bits = bitsOf(exit.operands[0]);
    if (bits !== undefined) return jump(exit.targets[bits ? 0 : 1], exit.line);
    const { op, operands: [a, b] = [] } = this.known.formulaOf(exit.operands[0]) ?? {};
    if ((op !== "eq" && op !== "ne") || a.isFloat || bitsOf(b) !== 0) return exit;
    return { ...exit, operands: [a], targets: op === "ne" ? exit.targets : exit.targets.toReversed() };
  }

  private best(temp: Temp): Operand {
    const operand = this.aliases.get(temp) ?? temp;
    return this.known.holderOf(this.known.valueIn(operand)) ?? operand;
  }

  private setting(result: Temp, value: Value, instruction: Instruction): Instruction | undefined {
    const holder = this.known.holderOf(value);
    if (holder === result) return undefined;
    this.known.hold(result, value);
    if (!holder) return instruction;
    if (this.isSetOnce(result) && (holder.kind === "constant" || this.isSetOnce(holder)))
      this.aliases.set(result, holder);
    return copy(result, holder, instruction.line);
  }
}
