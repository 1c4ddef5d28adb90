import { relative } from "node:path";
import { InputError } from "../common/errors.js";
import { interruptibleAsync, progressBar, showable } from "../jupyter/display.js";
import { answer, currentRequest } from "../notes/submission/channel.js";
import { readEntries } from "../notes/submission/contents.js";
import type { Core, OwnCore } from "../notes/submission/own-core.js";
import { blocksView } from "../views/blocks.js";
import { checkView } from "../views/check.js";
import { expectText } from "./arguments.js";
import { type CheckOptions, checkPlanOf, expectFiles } from "./check-options.js";

export type { Core };

export interface CoreOptions extends CheckOptions {
  /** Further files and folders for the tarball. */
  readonly add?: string | readonly string[];
}

type CoreFiles = string | readonly string[] | Readonly<Record<string, string>>;

/** Checks the core that a notebook is about, and has `tacky submit` hand it in. The command's flags override it. */
export async function setCore(files: CoreFiles, options: CoreOptions = {}): Promise<Core> {
  const request = currentRequest();
  // The notes print these paths, so they should not tell where the user's home is.
  const chosen = request?.core?.map((path) => relative(".", path)) ?? files;
  const own = await checkAndPack(chosen, { ...options, ...request?.checkOptions });
  answer("core", own);
  const { entries: _, added: __, ...core } = own;
  if (core.report) showable(core.report, checkView);
  // The report has the speed and the modules too, for notes to set out where they belong.
  return showable(core, ({ report, problem }) =>
    report ? checkView({ ...report, speed: null, modules: [] }) : blocksView([{ code: problem ?? "" }]),
  );
}

export async function checkAndPack(files: CoreFiles, { add = [], ...options }: CoreOptions): Promise<OwnCore> {
  const paths = [add].flat().map((path) => expectText(path, "the path of a file to add"));
  const encoding = options.encoding ?? specificationAmong(paths);
  const plan = checkPlanOf({ ...options, encoding });
  const specification = typeof encoding === "string" && isSpecification(encoding) ? encoding : undefined;
  const request = { files: expectFiles(files), specification, added: readEntries(paths) };
  const { prepareCore } = await import("../notes/submission/own-core.js");
  const bar = progressBar("Check");
  return interruptibleAsync(
    (signal) => prepareCore({ ...request, plan: { ...plan, signal, onProgress: bar.update } }),
    plan.signal,
  ).finally(() => bar.close());
}

/** Whoever hands in a specification means it for their core. */
export function specificationAmong(paths: readonly string[]): string | undefined {
  const found = paths.filter(isSpecification);
  if (found.length > 1) throw new InputError("Several AIK specifications are added. Name the core's as its encoding.");
  return found[0];
}

function isSpecification(path: string): boolean {
  return /\.aik$/i.test(path);
}
