import { type Command, Option } from "commander";
import { toAik } from "../../assembler/aik/export.js";
import { definitionOf } from "../../encoding/definition.js";
import { describe } from "../../encoding/describe.js";
import { encodingView } from "../../views/encoding.js";
import { encodingPicture } from "../../views/encoding-picture.js";
import { openEncoding } from "../open-program.js";

interface Flags {
  aik?: boolean;
  json?: boolean;
  svg?: boolean;
}

export function register(tacky: Command): void {
  tacky
    .command("encoding")
    .description("check an encoding, and describe it or print it in another form")
    .argument("<encoding>", "course, grouped, short, or a .json or .aik file")
    .addOption(new Option("--aik", "print it as an AIK specification").conflicts(["json", "svg"]))
    .addOption(new Option("--json", "print its definition, as a start for one of your own").conflicts("svg"))
    .option("--svg", "print the picture of its bit fields")
    .action(show);
}

function show(nameOrPath: string, flags: Flags): void {
  const encoding = openEncoding(nameOrPath);
  if (flags.aik) process.stdout.write(toAik(encoding));
  else if (flags.json) console.log(JSON.stringify(definitionOf(encoding), null, 2));
  else if (flags.svg) console.log(encodingPicture(encoding).svg);
  else
    console.log(`${encodingView({ ...describe(encoding), warnings: [] }).text}\n\n${encodingPicture(encoding).text}`);
}
