import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** The Debian and Homebrew packages of the tools whose package has another name. */
const PACKAGES: Readonly<Record<string, readonly [debian: string, homebrew: string]>> = {
  iverilog: ["iverilog", "icarus-verilog"],
  vvp: ["iverilog", "icarus-verilog"],
};

/** The path of a program on PATH. Windows would look in the working folder first, which may hold anybody's files. */
export function findTool(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  const paths = folders.flatMap((folder) => fileNames(name).map((file) => resolve(folder.replaceAll('"', ""), file)));
  return paths.find(isProgram);
}

export function howToInstall(tool: string): string {
  const [debian, homebrew] = Object.hasOwn(PACKAGES, tool) ? PACKAGES[tool] : [tool, tool];
  return [
    `On Debian or Ubuntu, run "sudo apt install ${debian}"; on macOS, "brew install ${homebrew}".`,
    "On Windows, unpack YosysHQ's OSS CAD Suite, and add its bin and lib folders to PATH.",
  ].join(" ");
}

/** On Windows, a file with the bare name is a script for another system. */
function fileNames(name: string): string[] {
  if (process.platform !== "win32") return [name];
  const endings = (process.env.PATHEXT ?? ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";").filter(Boolean);
  return endings.some((ending) => name.toLowerCase().endsWith(ending)) ? [name] : endings.map((end) => name + end);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
