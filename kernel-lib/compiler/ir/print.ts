import { hex } from "../../common/format.js";
import { floatToNumber, nearestFloat } from "../../isa/float.js";
import { signed16 } from "../../isa/value.js";
import { type Constant, Keys, type Operand, type Procedure, stepsOf, type Unit } from "./ir.js";

/** The IR as text, to follow what each pass does. */
export function printUnit({ procedures }: Unit): string {
  return procedures.map(printProcedure).join("\n\n");
}

function printProcedure({ site, parameters, blocks }: Procedure): string {
  const keys = new Keys();
  const labels = new Map(blocks.map((block, index) => [block, `@${index}`]));
  const shown = (operand: Operand): string =>
    operand.kind === "temp"
      ? `%${operand.name ?? ""}${operand.name ? "." : ""}${keys.numberOf(operand)}`
      : spelled(operand);
  const head = `${site.name}(${parameters.map(shown).join(", ")})`;
  const lines = blocks.flatMap((block) => [
    `${labels.get(block)}:`,
    ...stepsOf(block).map((step) => {
      const operands = [
        ...step.operands.map(shown),
        ...("targets" in step ? step.targets.map((each) => labels.get(each)) : []),
      ];
      const result = "result" in step && step.result ? `${shown(step.result)} = ` : "";
      return `    ${result}${step.op} ${operands.join(", ")}`.trimEnd();
    }),
  ]);
  return [head, ...lines].join("\n");
}

/** As the assembler reads it. `label` stands for the constant's site. */
export function spelled({ bits, isFloat, site }: Constant, label: string | undefined = site?.name): string {
  const value = signed16(bits);
  if (label) return value === 0 ? label : `${label}${value < 0 ? "" : "+"}${value}`;
  const text = isFloat ? shortestDecimal(bits) : value >= -9999 ? String(value) : undefined;
  return text ?? `0x${hex(bits)}`;
}

function shortestDecimal(bits: number): string | undefined {
  const value = floatToNumber(bits);
  const rounded = [1, 2, 3, 4].map((digits) => Number(value.toPrecision(digits)));
  const shortest = [...(String(value).length <= 8 ? [value] : []), ...rounded].find(
    (each) => nearestFloat(each) === bits,
  );
  return shortest === undefined ? undefined : String(shortest).replace(/^-?\d+$/, "$&.0");
}
