// The files in verilog/ hold every design at once, in `ifdef sections. Filling one in leaves a single design's text.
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
const WITHIN_A_LINE = /`(ifdef|ifndef) (\w+) (.+?) (?:`else (.+?) )?`endif ?/g;
const INSERTION = /^( *)\/\/ @insert (\w+)$/;

const sources = new Map<string, readonly string[]>();

export function verilogPath(file: string): string {
  return packagePath("kernel-lib", "hardware", "verilog", file);
}

export function fillTemplate(file: string, sections: Sections, insertions: Insertions = {}): string {
  const lines = sources.get(file) ?? readText(verilogPath(file)).split(/\r?\n/);
  sources.set(file, lines);
  return keptLines(lines, sections)
    .map((line) => resolveWithin(line, sections))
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

function resolveWithin(line: string, sections: Sections): string {
  return line
    .replace(WITHIN_A_LINE, (whole, directive: string, name: string, then: string, otherwise?: string) => {
      if (!(name in sections)) return whole;
      const kept = sections[name] === (directive === "ifdef") ? then : otherwise;
      return kept === undefined ? "" : `${kept} `;
    })
    .trimEnd();
}

function inserted(line: string, insertions: Insertions): readonly string[] {
  const [, indent, name] = INSERTION.exec(line) ?? [];
  return name === undefined ? [line] : insertions[name].map((each) => `${indent}${each}`.trimEnd());
}
