import { expect, test } from "vitest";
import { cosimulate, testPrograms } from "../../kernel-lib/api/verilog.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { planted } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";

interface Fault {
  name: string;
  design?: DesignOptions;
  edit: [sound: string, faulty: string];
  /** What the Verilog is seen to do. */
  seen?: RegExp;
}

const FAULTS: Fault[] = [
  { name: "a dropped forwarding path", edit: [": wb_write1[`ENABLED] &&", ": 1'b0 &&"] },
  { name: "a squashed pre that takes effect", edit: ["live && op0 == `OP_PRE", "op0 == `OP_PRE"] },
  { name: "a squashed sys that halts", edit: ["rd_halts = rd_live &&", "rd_halts = rd_valid &&"] },
  {
    name: "a squashed store that takes effect",
    edit: ["issue ? rd_op : `OP_NONE", "issue || rd_op == `OP_ST ? rd_op : `OP_NONE"],
  },
  { name: "a missing load-use stall", edit: ["op == `OP_LI || op == `OP_LF || op == `OP_DIV", "op == `OP_DIV"] },
  {
    name: "a needless stall, which only costs time",
    edit: ["is_late = ", "is_late = op == `OP_MUL || op == `OP_ADD || "],
  },
  { name: "slot 0 winning a collision", edit: ["would_write0 && !(writes1 && target1 == target0)", "would_write0"] },
  { name: "a lost tag", edit: ["`OP_NOT: result = {tag, ~b}", "`OP_NOT: result = {INT, ~b}"] },
  { name: "a register that is not reset", edit: ["for (i = 0; i < 8;", "for (i = 0; i < 7;"], seen: /undefined/ },
  { name: "an early halt", edit: ["halt || wb_halts", "halt || ex2_halts"], seen: /no more words/ },
  { name: "a halt that never comes", edit: ["halt || wb_halts", "1'b0"], seen: /runs on past/ },
  {
    name: "a store before the load beside it",
    design: { memoryPorts: 1 },
    edit: ["slot1_first  = store0 && load1", "slot1_first = 1'b0"],
  },
  {
    name: "a predictor that enters jumps too strongly",
    design: { prediction: "bimodal" },
    edit: ["<= WEAKLY_TAKEN", "<= STRONGLY_TAKEN"],
  },
  {
    name: "a divider that stops a step short",
    design: { divider: "iterative" },
    edit: ["LAST_STEP = 5'd16", "LAST_STEP = 5'd15"],
  },
  {
    name: "a dropped path from Execute 3",
    design: { stages: 6 },
    edit: [": ex3_write1[`ENABLED] &&", ": 1'b0 &&"],
  },
  {
    name: "a float sum that is forwarded before it exists",
    design: { floatAddCycles: 2 },
    edit: ["is_float && (op == `OP_ADD", "1'b0 && (op == `OP_ADD"],
  },
  {
    name: "a wait for a slow result that has been overwritten",
    design: { stages: 6, multiplyCycles: 3 },
    edit: ["ex2_late & ~ex_writes", "ex2_late"],
  },
  {
    name: "a missing stall for the other slot's write to an accumulator",
    design: { bypass: "accumulator" },
    edit: ["issue ? rd_crosses", "1'b0 ? rd_crosses"],
  },
  {
    name: "a dirty line dropped",
    design: { dataCacheWords: 64 },
    edit: ["else if (write && hit) dirty[frame]", "else if (hit) dirty[frame] <= write; else if (1'b0) dirty[frame]"],
  },
  {
    name: "a write-back that takes its time and writes nothing",
    design: { dataCacheWords: 4096, ways: 16 },
    edit: ["if (write && done)", "if (1'b0)"],
  },
  {
    name: "a wrong path that fills a line",
    design: { textCacheWords: 64 },
    edit: ["text_needed = rd_live", "text_needed = rd_valid"],
  },
  {
    name: "a stale order of use in the data cache",
    design: { dataCacheWords: 64, ways: 2 },
    edit: [".reuses((read || write) && hit)", ".reuses(1'b0)"],
  },
  {
    name: "a stale order of use in the text cache",
    design: { textCacheWords: 4096, ways: 16 },
    edit: [".reuses(needed && !missed)", ".reuses(1'b0)"],
  },
  {
    name: "a store that goes through and leaves its line stale",
    design: { dataCacheWords: 64, storePolicy: "through" },
    edit: ["write && hit ? FIRST_WORD", "1'b0 ? FIRST_WORD"],
  },
  { name: "a main memory that is a cycle too fast", design: { memoryDelay: 5 }, edit: ["DELAY - 2", "DELAY - 3"] },
];

test.skipIf(!hasTool("iverilog")).each(FAULTS)(
  "co-simulating the shipped programs catches $name",
  async ({ design = {}, edit, seen = /^completes/ }) => {
    const { agrees, runs } = await cosimulate(testPrograms(), design, { verilog: planted(design, ...edit) });
    expect(agrees).toBe(false);
    expect(runs.flatMap(({ difference }) => difference?.verilog ?? [])).toContainEqual(expect.stringMatching(seen));
  },
);
