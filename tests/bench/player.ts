import { chromium } from "playwright-core";
import { resolveDesign } from "../../dist/pipeline/design.js";
import { frameAt } from "../../dist/player/frame.js";
import { Timeline } from "../../dist/player/timeline.js";
import { findTool, withScratchFolder } from "../../kernel-lib/system/tools.js";
import { playerAddress } from "../support/player.js";
import { interleaved, median, report } from "./harness.js";
import { checksum } from "./programs.js";

const CYCLE = 5_000_000;
const STEPS = 200;
const COLUMNS = 12;

const milliseconds = (seconds: number) => `${(1000 * seconds).toPrecision(3)} ms`;

export async function benchPlayer() {
  // It stores to every word of data memory, so that its checkpoints are as large as any.
  const program = checksum(255);
  const arrive = () => {
    const timeline = new Timeline(program, resolveDesign());
    if (frameAt(timeline, CYCLE, COLUMNS).core.cycle !== CYCLE) throw new Error("The program ends too soon.");
    return timeline;
  };
  let timeline = arrive();
  const { there, back } = await interleaved({
    there: () => {
      timeline = arrive();
      return 1;
    },
    back: () => {
      for (let step = 1; step <= STEPS; step++) frameAt(timeline, CYCLE - step, COLUMNS);
      return STEPS;
    },
  });
  const what = "Player, running to cycle 5,000,000 against a step back from there";
  report(what, milliseconds(there.seconds), milliseconds(1 / back.rate), there.seconds * back.rate, "at least 100");
  if (findTool("chromium"))
    await withScratchFolder((folder) => inChromium(playerAddress(folder, { source: program.source, cycle: CYCLE })));
  else console.log("The player's memory: not measured, as chromium is not installed.");
}

async function inChromium(address: string) {
  const browser = await chromium.launch({
    executablePath: findTool("chromium"),
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    const page = await browser.newPage({ offline: true });
    const tools = await page.context().newCDPSession(page);
    const megabytesAfter = async (cycles: string) => {
      await page.getByText(`of ${cycles}`, { exact: true }).waitFor({ timeout: 300_000 });
      await tools.send("HeapProfiler.collectGarbage");
      const { usedSize, backingStorageSize } = await tools.send("Runtime.getHeapUsage");
      return (usedSize + backingStorageSize) / 1e6;
    };
    await page.goto(address);
    const short = await megabytesAfter("10,000,000");
    const redraws = await page.evaluate<number[]>(`Array.from({ length: 21 }, () => {
      const start = performance.now();
      document.getElementById("back").click();
      document.body.offsetHeight;
      return performance.now() - start;
    })`);
    console.log(
      `Player in Chromium, a step back with the drawing and layout of the page: ${milliseconds(median(redraws) / 1000)}`,
    );
    await page.getByRole("button", { name: "Run further" }).click();
    const long = await megabytesAfter("100,000,000");
    const what = "Player in Chromium, memory after 100 million cycles against 10 million";
    report(what, `${long.toFixed(0)} MB`, `${short.toFixed(0)} MB`, long / short, "below 2");
  } finally {
    await browser.close();
  }
}
