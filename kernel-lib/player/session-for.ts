import { disassembleProgram } from "../assembler/disassemble-program.js";
import type { Program } from "../assembler/program.js";
import { forDesign } from "../compiler/compile.js";
import { ENCODING_NAMES, resolveEncoding, sameEncoding } from "../encoding/built-in.js";
import { type Design, hasEffect } from "../pipeline/design.js";
import { describeKnob, KNOB_NAMES, type KnobName } from "../pipeline/knobs.js";
import { isPredictor } from "../pipeline/predictor.js";
import { recordingOf } from "./recording.js";
import { LONGEST_RUN, type Session, type Side, sessionOf } from "./session.js";

/** A program on one design or two. One that has no source is disassembled. */
export function sessionFor(program: Program, designs: readonly Design[], cycle: number = 1): Session {
  const { name, c, source, inputs } = program;
  return sessionOf({
    name,
    source: c?.source ?? source ?? disassembleProgram(program),
    language: c ? "c" : "assembly",
    level: c?.level,
    inputs: inputs?.map((block) => ({ ...block, values: [...block.values] })),
    sides: designs.map((design) => sideOf(program, design)),
    cycle: Math.min(cycle, LONGEST_RUN),
  });
}

/** Only the knobs that are not at their defaults, so that links stay short. */
function sideOf(program: Program, design: Design): Side {
  const { encoding, prediction } = design;
  const values = {
    ...design,
    encoding: ENCODING_NAMES.find((name) => sameEncoding(resolveEncoding(name), encoding)) ?? encoding,
  };
  const isSet = (knob: KnobName): boolean =>
    hasEffect(knob, design) && values[knob] !== describeKnob(knob).values[0] && !isPredictor(values[knob]);
  const knobs = Object.fromEntries(KNOB_NAMES.filter(isSet).map((knob) => [knob, values[knob]]));
  if (!isPredictor(prediction)) return { knobs };
  return { knobs, recording: recordingOf(forDesign(program, design), design, prediction) };
}
