// What we need of Yosys's JSON netlist.
import { z } from "zod";

const bits = z.array(z.union([z.number(), z.string()]));

const cell = z.object({
  type: z.string(),
  attributes: z.object({ unit: z.string().optional() }),
  connections: z.record(z.string(), bits),
});

type Cell = z.output<typeof cell>;

export const netlistSchema = z
  .object({
    modules: z.object({
      harness: z.object({ cells: z.record(z.string(), cell), netnames: z.record(z.string(), z.object({ bits })) }),
    }),
  })
  .transform(({ modules }) => modules.harness);

export type Netlist = z.output<typeof netlistSchema>;

/** `prefix` starts the name of a type of cell: there are twenty kinds of SB_DFF. */
export function countCells({ cells }: Netlist, prefix: string): number {
  return Object.values(cells).filter(({ type }) => type.startsWith(prefix)).length;
}

/** The cell of the netlist that nextpnr packed into a cell of its own. It has none for a cell that it added. */
export function sourceCell({ cells }: Netlist, packedName: string): Cell | undefined {
  return cells[packedName.replace(/(?:_LC|_DFFLC|_RAM|\$CARRY)$/, "")];
}

/** The register in one of nextpnr's cells. A flip-flop shares a cell with the LUT that feeds it, under the LUT's name. */
export function registerIn(netlist: Netlist, packedName: string): Cell | undefined {
  const source = sourceCell(netlist, packedName);
  if (source?.type !== "SB_LUT4") return source;
  return Object.values(netlist.cells).find(({ connections }) => connections.D?.[0] === source.connections.O[0]);
}

/** Every name that the Verilog has for a register's output, such as `core.lane0.wb_result`. */
export function namesOf({ netnames }: Netlist, register: Cell | undefined): string[] {
  const output = register?.connections.Q?.[0];
  return Object.keys(netnames).filter((name) => netnames[name].bits.some((bit) => bit === output));
}
