import { grouped, listed } from "../common/format.js";
import { CACHE_NAMES, DEFINITIONS, PACKED_NAMES, SUITE_NAMES } from "../workloads/suite.js";
import { blocksView, type Column } from "./blocks.js";
import type { View } from "./view.js";

const COLUMNS: readonly Column[] = [
  { title: "Workload" },
  { title: "What it does" },
  { title: "Size counts" },
  { title: "Default", kind: "number" },
  { title: "Largest", kind: "number" },
];

export function suiteView(): View {
  const rows = SUITE_NAMES.map((name) => {
    const { description, unit, defaultSize, maxSize } = DEFINITIONS[name];
    return [name, description, unit, grouped(defaultSize), grouped(maxSize)];
  });
  return blocksView([
    { columns: COLUMNS, rows },
    {
      paragraph: `Beside the suite, workload() also gives the packed and scheduled forms ${listed(PACKED_NAMES)}, and for caches ${listed(CACHE_NAMES)}.`,
    },
  ]);
}
