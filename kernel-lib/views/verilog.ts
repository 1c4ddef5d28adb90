import { counted, grouped } from "../common/format.js";
import type { VerilogModule } from "../hardware/modules.js";
import { type Design, designLabel, recordOf } from "../pipeline/design.js";
import { blocksView, type Table } from "./blocks.js";
import type { View } from "./view.js";

export function verilogView(design: Design, text: string, modules: readonly VerilogModule[]): View {
  const size = `${counted(text.trimEnd().split("\n").length, "line")} in ${counted(modules.length, "module")}`;
  return blocksView([{ heading: `tacky.v for ${designLabel(recordOf(design))}: ${size}` }, moduleTable(modules)]);
}

export function modulesView(modules: readonly VerilogModule[]): View {
  return blocksView([moduleTable(modules)]);
}

export function moduleView({ source }: VerilogModule): View {
  return blocksView([{ code: source }]);
}

function moduleTable(modules: readonly VerilogModule[]): Table {
  return {
    columns: [
      { title: "Module", kind: "code" },
      { title: "Copies", kind: "number" },
      { title: "Job" },
      { title: "Owns" },
    ],
    rows: modules.map(({ name, instances, job, owns }) => [name, grouped(instances), job, owns.join(", ")]),
  };
}
