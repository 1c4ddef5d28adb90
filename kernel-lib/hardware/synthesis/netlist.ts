// What we need of Yosys's JSON netlist.
import { z } from "zod";

const bits = z.array(z.union([z.number(), z.string()]));

export const netlistSchema = z
  .object({
    modules: z.object({
      harness: z.object({
        cells: z.record(
          z.string(),
          z.object({ type: z.string(), attributes: z.object({ unit: z.string().optional() }) }),
        ),
        netnames: z.record(z.string(), z.object({ bits })),
      }),
    }),
  })
  .transform(({ modules }) => modules.harness);

export type Netlist = z.output<typeof netlistSchema>;

/** `prefix` starts the name of a type of cell: there are twenty kinds of SB_DFF. */
export function countCells({ cells }: Netlist, prefix: string): number {
  return Object.values(cells).filter(({ type }) => type.startsWith(prefix)).length;
}

/** The cell of the netlist that nextpnr packed into a cell of its own. It has none for a cell that it added. */
export function sourceCell({ cells }: Netlist, packedName: string): Netlist["cells"][string] | undefined {
  return cells[packedName.replace(/(?:_LC|_DFFLC|_RAM|\$CARRY)$/, "")];
}

/** Every name that the Verilog has for a net, such as `core.wb_write0[3]`. */
export function aliasesOf({ netnames }: Netlist, net: string): string[] {
  const [, wire = net, index = 0] = /^(.*)\[(\d+)\]$/.exec(net) ?? [];
  const bit = netnames[wire]?.bits[Number(index)];
  return Object.keys(netnames).filter((name) => netnames[name].bits.includes(bit));
}
