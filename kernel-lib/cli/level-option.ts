import { InvalidArgumentError, Option } from "commander";
import { LEVELS, type Level } from "../compiler/compile.js";

export interface LevelFlags {
  optimise?: Level;
}

export function levelOption(): Option {
  const help =
    "for C: -O0 is plain code, -O1 allocates registers and schedules, -O2 (the default) also does loops and inlines";
  return new Option("-O, --optimise <level>", help).argParser((text) => {
    const level = LEVELS.find((each) => String(each) === text);
    if (level === undefined) throw new InvalidArgumentError("It must be 0, 1 or 2.");
    return level;
  });
}
