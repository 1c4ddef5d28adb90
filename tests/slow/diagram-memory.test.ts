import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";

function diagramAt(arrival: number) {
  const script = `
    import { assemble, pipelineDiagram, run } from "tacky-lab";
    const endless = run(assemble("top: li $3\\nadd $3\\njp8 top"), {}, { maxCycles: ${5 * arrival + 50} });
    const { from } = pipelineDiagram(endless, { label: "top", arrival: ${arrival} });
    console.log(JSON.stringify({ from, peak: process.resourceUsage().maxRSS }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: packagePath() });
  return JSON.parse(output.toString());
}

test("a diagram 50 million cycles into a run takes no more memory than one a million in, within 10%", () => {
  const [near, deep] = [200_001, 10_000_001].map(diagramAt);
  // A trip is three words, a load-use stall and the jump's bubble.
  expect(deep.from).toBe(50_000_001);
  expect(deep.peak / near.peak).toBeLessThan(1.1);
});
