import { inEncoding } from "../assembler/assemble.js";
import type { Program } from "../assembler/program.js";
import { DEFAULT_MAX_CYCLES } from "../machine/ending.js";
import type { Outcome } from "../machine/outcome.js";
import { CAUSE_NAMES } from "./causes.js";
import { Core } from "./core.js";
import { type Counts, countsOf } from "./counts.js";
import { type Design, type DesignOptions, resolveDesign } from "./design.js";
import { type Divergence, findDivergence } from "./divergence.js";
import type { StallSite } from "./stall-ledger.js";

/** A program's run on a pipeline. `program` is in the design's encoding. */
export interface Run extends Outcome, Counts {
  readonly design: Design;
  /** Every stall cycle, by address and cause. */
  readonly stallSites: readonly StallSite[];
  /** Without interlocks, the first word that went wrong. Otherwise null. */
  readonly divergence: Divergence | null;
}

/** A pipeline at reset, with the program assembled for its encoding. */
export function buildCore(program: Program, options?: DesignOptions): Core {
  const design = resolveDesign(options, program.encoding);
  return new Core(inEncoding(program, design.encoding), design);
}

export function simulate(program: Program, options?: DesignOptions, maxCycles: number = DEFAULT_MAX_CYCLES): Run {
  const core = buildCore(program, options);
  core.run(maxCycles);
  return resultOf(core);
}

/** The run so far. */
export function resultOf(core: Core): Run {
  const { machine, design, cycle, wrongGuesses } = core;
  const stallSites = core.ledger.sites();
  const stallCycles = CAUSE_NAMES.map((cause) =>
    stallSites.reduce((sum, site) => sum + (site.cause === cause ? site.cycles : 0), 0),
  );
  const { data, text } = core.caches;
  const caches = { data: data?.counts() ?? null, text: text?.counts() ?? null };
  return {
    ...machine.outcome(core.nextToComplete(), cycle, data?.image()),
    ...countsOf(cycle, machine.profile.work(), { fill: core.fillCycles, stallCycles, wrongGuesses, caches }, design),
    design,
    stallSites,
    divergence: design.interlocks ? null : findDivergence(core),
  };
}
