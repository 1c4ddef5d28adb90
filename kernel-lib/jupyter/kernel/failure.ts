import { pathToFileURL } from "node:url";
import { inspect, types } from "node:util";
import { packagePath } from "../../system/files.js";
import { SCOPE } from "../cells/scope-values.js";
import type { Failure } from "../notebook.js";

const THROUGH_SCOPE = new RegExp(String.raw`\(0 , ${SCOPE}\.([^)]+)\)|${SCOPE}\.(.)`, "g");

/** What a cell threw, as Jupyter shows it. Only an error that may be a fault in someone's code has a stack trace. */
export function failureOf(thrown: unknown): Failure {
  if (!(thrown instanceof Error || types.isNativeError(thrown))) return failure("Thrown", inspect(thrown), []);
  const expected = descendsFrom(thrown, "InputError") || descendsFrom(thrown, "Interrupted");
  return failure(
    String(thrown.name),
    String(thrown.message).replace(THROUGH_SCOPE, "$1$2"),
    expected ? [] : framesOf(thrown),
  );
}

function failure(ename: string, evalue: string, frames: string[]): Failure {
  const lines = evalue.includes("\n") ? [`${ename}:`, ...evalue.split("\n")] : [`${ename}: ${evalue}`];
  return { ename, evalue, traceback: [...lines, ...frames] };
}

/** By name, since the notebook may have loaded another copy of the library than the kernel's. */
function descendsFrom(value: object, className: string): boolean {
  const parent = Object.getPrototypeOf(value) as object | null;
  return parent !== null && (parent.constructor?.name === className || descendsFrom(parent, className));
}

/** The calls above the cell. A cell's own line numbers count in compiled code, and would mislead. */
function framesOf(error: Error): string[] {
  const frames = (error.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line));
  return frames
    .filter((frame) => !/[ (]node:|at (async )?evalmachine|[/\\](tslab|jupyter[/\\](kernel|cells))[/\\]/.test(frame))
    .map((frame) => frame.replace(/\(evalmachine.*\)/, "(in a cell)"))
    .map((frame) => frame.replace(pathToFileURL(packagePath()).href, "tacky-lab/"));
}
