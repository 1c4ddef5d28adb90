// Draws the README's figures into docs/images/, or into the folder that is given. Run `npm run build` first.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assemble, pipelineDiagram, run, stallChart, sweep, workloads } from "tacky-lab";

const folder = process.argv[2] ?? fileURLToPath(new URL("../docs/images", import.meta.url));

const results = await sweep(workloads, { stages: [4, 5], forwarding: [true, false] });
const stalls = await stallChart(results, { byProgram: false });
stalls.save(join(folder, "stalls.svg"));

const SOURCE = `node: li   $0, add $0   ; follow a link, and add up the addresses
      jnz8 $0, node
      a2r  $2, a2r $3
      sys  0
      .data
      .word 2, 0, 1`;
const diagram = pipelineDiagram(run(assemble(SOURCE, { name: "Walking a list" })), { cycles: 11 });
diagram.save(join(folder, "diagram.svg"));
