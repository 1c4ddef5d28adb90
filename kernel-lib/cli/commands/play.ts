import type { Command } from "commander";
import { withData } from "../../assembler/input-data.js";
import { printable } from "../../common/format.js";
import { resolveDesign } from "../../pipeline/design.js";
import { linkTo, playerPage } from "../../player/page.js";
import { sessionFor } from "../../player/session-for.js";
import { refuseInputs, saveFiles } from "../../system/save.js";
import { buildWorkload } from "../../workloads/suite.js";
import { addDesignOptions, type DesignFlags, designFrom } from "../design-options.js";
import { type InputFlags, inputOption } from "../input-option.js";
import { type LevelFlags, levelOption } from "../level-option.js";
import { openProgram } from "../open-program.js";

interface Flags extends DesignFlags, InputFlags, LevelFlags {
  out: string;
  data?: string;
  beside?: string;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("play")
    .description("write the player: one web page that steps a pipeline both ways, and needs no network")
    .argument("[file]", "the program that it opens with: assembly, C or .vmem (default: a workload)")
    .option("--out <file>", "the page to write", "player.html")
    .option("--data <file>", "the data memory of a .vmem program")
    .addOption(levelOption())
    .addOption(inputOption())
    .option("--beside <json>", "a second design to show, as inline JSON or a JSON file");
  addDesignOptions(command).action(play);
}

function play(file: string | undefined, flags: Flags): void {
  const { out, data, beside, set, optimise: level } = flags;
  const design = resolveDesign(designFrom(flags));
  const designs =
    beside === undefined ? [design] : [design, resolveDesign(designFrom({ design: beside }), design.encoding)];
  const { encoding } = design;
  const program =
    file === undefined ? buildWorkload("dot", { encoding }).program : openProgram(file, { design, level, data });
  refuseInputs(
    [out],
    [file, data, flags.design, beside].filter((input) => input !== undefined),
  );
  saveFiles([{ path: out, content: playerPage(linkTo(sessionFor(withData(program, set), designs))) }]);
  console.error(printable(`Wrote ${out}`));
}
