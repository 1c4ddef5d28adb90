import { grouped, listed } from "../../common/format.js";
import { ToolError } from "../../system/tools.js";

const USE = /\bICESTORM_(LC|RAM): +(\d+)\/ *(\d+)/;
const RESOURCES: Readonly<Record<string, string>> = { LC: "logic cells", RAM: "block RAMs" };

/** Reads nextpnr's log by the line, and throws once it shows that the design cannot fit. The block RAMs come last. */
export function fitWatcher(): (line: string) => void {
  const excesses: string[] = [];
  return (line) => {
    const [, resource, ...counts] = USE.exec(line) ?? [];
    const [needed, available] = counts.map(Number);
    if (needed > available) {
      const share = Math.ceil((100 * (needed - available)) / available);
      const excess = `${grouped(needed - available)} (${share}%) more than its ${grouped(available)}`;
      excesses.push(`${grouped(needed)} ${RESOURCES[resource]}, which is ${excess}`);
    }
    if (resource === "RAM" && excesses.length > 0)
      throw new ToolError(`This design is too large for the iCE40 HX8K: it needs ${listed(excesses)}.`, "failed", "");
  };
}
