import { InvalidArgumentError, Option } from "commander";
import type { InputData } from "../assembler/input-data.js";

export interface InputFlags {
  set?: InputData;
}

/** `--set xs=1,2,3`, as often as there are labels. As in assembly, a number with a point is a float. */
export function inputOption(): Option {
  const option = new Option("--set <label=numbers>", "put these numbers at a label of the data, as in xs=1,2,3");
  return option.argParser((text, earlier: InputData = {}) => {
    const [, label, list = ""] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
    const numbers = list.trim().split(/[\s,]+/);
    const values = numbers.map((number) => (number === "" ? Number.NaN : Number(number)));
    if (!values.every(Number.isFinite))
      throw new InvalidArgumentError("It must be a label and numbers, as in n=3 or xs=1.5,2,3.");
    return { ...earlier, [label]: list.includes(".") ? { type: "float" as const, values } : values };
  });
}
