// Verilog's preprocessor. Icarus has its own, but that one opens any file that a macro names. What comes out of ours
// has no macro and no include left in it, so it can be searched and edited as it stands.
import { InputError } from "../../common/errors.js";
import { withoutComments } from "./text.js";

const MAX_DEPTH = 64;
const MAX_CHARACTERS = 2 ** 23;

export interface Source {
  readonly path: string;
  readonly text: string;
}

export interface Origin {
  readonly source: Source;
  readonly line: number;
}

export interface Expansion {
  readonly text: string;
  /** Where each line comes from. */
  readonly origins: readonly Origin[];
  /** They may explain an error that Icarus then finds. */
  readonly warnings: readonly string[];
}

interface Macro {
  readonly parameters?: readonly { readonly name: string; readonly fallback: string }[];
  readonly body: string;
}

/** Finds an included file, or says why there is none. */
type Opener = (name: string, from: Source) => Source | string;

const PIECE = /"(?:\\.|[^"\\\n])*"|\\[^\s`]*|`\w*|\n|[^"\\`\n]+|"/y;
/** Those that Icarus must see, with what may follow each. */
const KEPT = new Map([
  ["timescale", /[\w \t/]*/y],
  ["default_nettype", /[ \t]*\w*/y],
  ["begin_keywords", /[ \t]*"[\w-]*"/y],
  ["end_keywords", /(?:)/y],
  ["resetall", /(?:)/y],
]);
const IGNORED = /^(line|pragma|(end)?celldefine|(no)?unconnected_drive|(end)?protect|delay_mode_\w+)$/;

export function preprocess(roots: readonly Source[], open: Opener): Expansion {
  const preprocessor = new Preprocessor(open);
  for (const source of roots) preprocessor.readFile(source, 0);
  return preprocessor.finish();
}

class Cursor {
  private at = 0;

  constructor(
    private readonly text: string,
    /** Absent in a macro's body, all of which counts as the line that uses it. */
    private readonly onLine?: () => void,
  ) {}

  /** `pattern` must be sticky. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const [taken = ""] = pattern.exec(this.text) ?? [];
    this.at += taken.length;
    for (const _ of taken.matchAll(/\n/g)) this.onLine?.();
    return taken;
  }

  /** The items of a list, after its opening parenthesis. */
  takeList(): string[] {
    const items = [""];
    for (let depth = 0; ; ) {
      const piece = this.take(/"(?:\\.|[^"\\\n])*"|[^"(){}[\],]+|[\s\S]/y);
      if (piece === "" || (piece === ")" && depth === 0)) return items.map((item) => item.trim());
      depth += Number(/^[({[]$/.test(piece)) - Number(/^[)}\]]$/.test(piece));
      if (piece === "," && depth === 0) items.push("");
      else items[items.length - 1] += piece;
    }
  }
}

class Preprocessor {
  private readonly macros = new Map<string, Macro>([["__ICARUS__", { body: "1" }]]);
  private readonly conditions: { active: boolean; settled: boolean }[] = [];
  private readonly lines: string[] = [];
  private readonly origins: Origin[] = [];
  private readonly warnings = new Set<string>();
  private here: Origin = { source: { path: "", text: "" }, line: 0 };
  private line = "";
  private charactersRead = 0;

  constructor(private readonly open: Opener) {}

  readFile(source: Source, depth: number): void {
    const outer = this.here;
    this.here = { source, line: 1 };
    const nextLine = (): void => {
      this.here = { source, line: this.here.line + 1 };
    };
    this.read(withoutComments(source.text), depth, nextLine);
    if (depth === 0 && this.conditions.length > 0) throw this.error("an `ifdef has no `endif");
    this.endLine();
    this.here = outer;
  }

  finish(): Expansion {
    return { text: `${this.lines.join("\n")}\n`, origins: this.origins, warnings: [...this.warnings] };
  }

  private read(text: string, depth: number, onLine?: () => void): void {
    this.charactersRead += text.length + 1;
    if (depth > MAX_DEPTH) throw this.error("a macro uses itself, or a file includes itself");
    if (this.charactersRead > MAX_CHARACTERS) throw this.tooLong();
    const cursor = new Cursor(text, onLine);
    for (let piece = cursor.take(PIECE); piece !== ""; piece = cursor.take(PIECE)) {
      if (piece[0] === "`") this.obey(piece.slice(1), cursor, depth);
      else if (piece === "\n") this.endLine();
      else if (this.active) this.write(defused(piece));
    }
  }

  private get active(): boolean {
    return this.conditions.at(-1)?.active ?? true;
  }

  private write(text: string): void {
    if (this.line === "" && text.trim() === "") return;
    if (this.line === "") this.origins.push(this.here);
    this.line += text;
  }

  private endLine(): void {
    if (this.line !== "") this.lines.push(this.line);
    this.line = "";
  }

  private obey(directive: string, cursor: Cursor, depth: number): void {
    const name = (): string => cursor.take(/\s*[\w$]+/y).trim();
    const kept = KEPT.get(directive);
    if (directive === "ifdef" || directive === "ifndef") {
      this.conditions.push({ active: false, settled: !this.active });
      this.branch(this.macros.has(name()) === (directive === "ifdef"));
    } else if (directive === "elsif") this.branch(this.macros.has(name()));
    else if (directive === "else") this.branch(true);
    else if (directive === "endif") {
      this.branch(false);
      this.conditions.pop();
    } else if (!this.active) return;
    else if (directive === "define") this.define(name(), cursor);
    else if (directive === "undef") this.macros.delete(name());
    else if (directive === "include") this.include(cursor, depth);
    else if (IGNORED.test(directive)) cursor.take(/.*/y);
    else if (kept) {
      this.endLine();
      this.write(`\`${directive} ${cursor.take(kept)}`);
      this.endLine();
    } else this.read(this.bodyOf(directive, cursor), depth + 1);
  }

  private branch(holds: boolean): void {
    const condition = this.conditions.at(-1);
    if (!condition) throw this.error("this has no `ifdef before it");
    condition.active = holds && !condition.settled;
    condition.settled ||= holds;
  }

  private define(name: string, cursor: Cursor): void {
    const declared = cursor.take(/\(/y) ? cursor.takeList() : undefined;
    const parameters = declared?.map((item) => item.split("=").map((part) => part.replace(/^[\s\\]+|\s+$/g, "")));
    const body = cursor.take(/(?:.*\\[ \t]*\n)*.*/y).replace(/\\[ \t]*\n/g, "\n");
    this.macros.set(name, {
      parameters: parameters?.map(([parameter, fallback = ""]) => ({ name: parameter, fallback })),
      body: body.trim(),
    });
  }

  private include(cursor: Cursor, depth: number): void {
    let name = cursor.take(/\s*(?:"[^"\n]*"|`\w+)/y).trim();
    for (let uses = 0; name[0] === "`" && uses < MAX_DEPTH; uses++) name = this.bodyOf(name.slice(1), cursor);
    if (!/^".*"$/.test(name)) throw this.error("`include needs a file's name in quotes");
    const source = this.open(name.slice(1, -1), this.here.source);
    if (typeof source === "string") throw this.error(source);
    this.endLine();
    this.readFile(source, depth + 1);
  }

  private bodyOf(name: string, cursor: Cursor): string {
    if (name === "__LINE__") return String(this.here.line);
    if (name === "__FILE__") return '"core"';
    if (name === "") throw this.error("a ` has no macro's name behind it. A number is written with ', as in 16'h00ff");
    const macro = this.macros.get(name);
    if (!macro) this.warnings.add(`${this.place}: warning: the macro \`${name} is not defined`);
    if (!macro?.parameters) return macro?.body ?? "";
    if (!cursor.take(/\s*\(/y)) throw this.error(`the macro \`${name} needs arguments`);
    const given = cursor.takeList();
    const values = new Map(macro.parameters.map((each, index) => [each.name, given[index] || each.fallback]));
    let length = 0;
    const body = macro.body.replace(/[\w$]+/g, (word) => {
      const value = values.get(word) ?? word;
      length += value.length;
      if (length > MAX_CHARACTERS) throw this.tooLong();
      return value;
    });
    return body.replaceAll("``", "").replaceAll('`"', '"');
  }

  private get place(): string {
    return `${this.here.source.path}:${this.here.line}`;
  }

  private tooLong(): InputError {
    return this.error(`with its macros and includes, the Verilog is longer than ${MAX_CHARACTERS / 2 ** 20} MiB`);
  }

  private error(problem: string): InputError {
    return new InputError(`Cannot compile this Verilog:\n${this.place}: ${problem}.`);
  }
}

/** Icarus must find no directive in a string, and nothing but a name in an escaped name. */
function defused(piece: string): string {
  if (piece[0] === '"') return piece.replaceAll("`", "'");
  if (piece[0] !== "\\") return piece;
  return piece === "\\" ? " " : `\\${piece.slice(1).replace(/[^\w.[\]]/g, (mark) => `_${mark.charCodeAt(0)}`)}`;
}
