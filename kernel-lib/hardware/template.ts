// A file in verilog/ may have alternatives in `ifdef sections of whole lines. Filling it in leaves one design's text.
import { packagePath, readText } from "../system/files.js";

/** Which sections are kept. A name that is not here, such as SYNTHESIS, is left for the Verilog tools. */
export type Sections = Readonly<Record<string, boolean>>;

/** The lines that stand in for each `// @insert name`. */
export type Insertions = Readonly<Record<string, readonly string[]>>;

interface OpenSection {
  readonly ours: boolean;
  kept: boolean;
  decided: boolean;
}

const DIRECTIVE = /^`(ifdef|ifndef|elsif|else|endif)(?: (\w+))?$/;
const INSERTION = /^( *)\/\/ @insert (\w+)$/;

const sources = new Map<string, readonly string[]>();

export function verilogPath(file: string): string {
  return packagePath("kernel-lib", "hardware", "verilog", file);
}

export function fillTemplate(file: string, sections: Sections, insertions: Insertions = {}): string {
  const lines = sources.get(file) ?? readText(verilogPath(file)).split(/\r?\n/);
  sources.set(file, lines);
  return keptLines(lines, sections)
    .flatMap((line) => inserted(line, insertions))
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

function keptLines(lines: readonly string[], sections: Sections): string[] {
  const open: OpenSection[] = [];
  return lines.filter((line) => {
    const [, directive, name] = DIRECTIVE.exec(line) ?? [];
    if (directive === "ifdef" || directive === "ifndef")
      open.push({ ours: name in sections, kept: true, decided: false });
    const section = directive === "endif" ? open.pop() : open.at(-1);
    if (directive === undefined || !section?.ours) return open.every(({ kept }) => kept);

    section.kept = !section.decided && (directive === "else" || sections[name] === (directive !== "ifndef"));
    section.decided ||= section.kept;
    return false;
  });
}

function inserted(line: string, insertions: Insertions): readonly string[] {
  const [, indent, name] = INSERTION.exec(line) ?? [];
  return insertions[name]?.map((each) => `${indent}${each}`.trimEnd()) ?? [line];
}
