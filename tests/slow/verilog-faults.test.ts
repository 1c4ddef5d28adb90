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
  { name: "a dropped forwarding path", edit: [".write1(wb_write1),  .fresh(older)", ".write1(21'd0), .fresh(older)"] },
  { name: "a squashed pre that takes effect", edit: ["issue && op0 == `OP_PRE", "op0 == `OP_PRE"] },
  { name: "a squashed sys that halts", edit: ["rd_halts = issue &&", "rd_halts = rd_valid &&"] },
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
    edit: ["trained = WEAKLY_TAKEN", "trained = STRONGLY_TAKEN"],
  },
  {
    name: "a divider that stops a step short",
    design: { divider: "iterative" },
    edit: ["INTEGER_CYCLES = 5'd16", "INTEGER_CYCLES = 5'd15"],
  },
];

test.skipIf(!hasTool("iverilog")).each(FAULTS)(
  "co-simulating the shipped programs catches $name",
  async ({ design = {}, edit, seen = /^completes/ }) => {
    const { agrees, runs } = await cosimulate(testPrograms(), design, { verilog: planted(design, ...edit) });
    expect(agrees).toBe(false);
    expect(runs.flatMap(({ difference }) => difference?.verilog ?? [])).toContainEqual(expect.stringMatching(seen));
  },
);
