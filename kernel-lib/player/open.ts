import { assemble } from "../assembler/assemble.js";
import { withBlocks } from "../assembler/input-data.js";
import type { Program } from "../assembler/program.js";
import { compileProgram } from "../compiler/compile.js";
import { DEFAULT_MAX_CYCLES } from "../machine/ending.js";
import { type Design, resolveDesign } from "../pipeline/design.js";
import { playbackOf } from "./recording.js";
import type { Session, Side } from "./session.js";
import { Timeline } from "./timeline.js";

/** A timeline for each design. Throws an InputError, which is an AssemblyError if the mistakes have lines. */
export function timelinesOf(session: Session): Timeline[] {
  return session.sides.map((side) => {
    const design = designOf(side);
    const program = withBlocks(programOf(session, design), session.inputs);
    return new Timeline(program, design, side.recording?.cycles ?? Math.max(DEFAULT_MAX_CYCLES, session.cycle));
  });
}

export function designOf({ knobs, recording }: Side): Design {
  return resolveDesign(recording ? { ...knobs, prediction: playbackOf(recording) } : knobs);
}

function programOf({ name, source, language, level }: Session, design: Design): Program {
  if (language === "c") return compileProgram(source, design, { name, level });
  return assemble(source, { name, encoding: design.encoding });
}
