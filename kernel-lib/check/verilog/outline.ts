// The modules of preprocessed Verilog, their processes, and the statements in those. It never refuses a text:
// finding errors is left to Icarus.

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

/** One that holds no other, with its semicolon. */
export interface Statement {
  readonly tokens: readonly Token[];
  /** The index of an assignment's operator, or -1. */
  readonly operator: number;
  /** The names that an assignment writes. One with dots is a single token. */
  readonly targets: readonly Token[];
}

export interface Process {
  /** `always`, `always_comb`, `initial`, `task` and so on. */
  readonly keyword: Token;
  /** What it waits for, from the `@` on. For a task, its name. */
  readonly control: readonly Token[];
  readonly body: readonly Token[];
  readonly statements: readonly Statement[];
  /** It lies in a generate block, so the design may have none of it, or several. */
  readonly generated: boolean;
}

export interface Module {
  readonly name: Token;
  readonly processes: Process[];
}

const TOKEN =
  /\n|`.*|"(?:\\.|[^"\\\n])*"|\(\*\s*\w[^;]*?\*\)|\\\S+|\d[\w.]*|'\w+|[\w$]+(?:\.[a-z_][\w$]*)*|[=!]==?|[-+*&|^<>]=|\+\+|--|\S/gi;
const ASSIGNS = /^([-+*&|^<]?=|\+\+|--)$/;
const OPENS = /^[([{]$/;
const CLOSES = /^[)\]}]$/;
const ENDS_BLOCK = /^(end|join\w*|endcase|endtask|endmodule)$/;
const MAX_NESTING = 500;

export function outlineOf(text: string): Module[] {
  return new Parser(tokensOf(text)).modules();
}

/** Whether it waits for whatever it reads. */
export function waitsForAll({ keyword, control }: Process): boolean {
  return /^always_(comb|latch)$/.test(keyword.text) || /^@\(?\*\)?$/.test(spelled(control, ""));
}

export function spelled(tokens: readonly Token[], gap: string = " "): string {
  return tokens.map(({ text }) => text).join(gap);
}

function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const { 0: piece, index: start } of text.matchAll(TOKEN)) {
    if (/^(\n|`|\(\*)/.test(piece)) line += piece.split("\n").length - 1;
    else tokens.push({ text: piece, start, end: start + piece.length, line });
  }
  return tokens;
}

class Parser {
  private at = 0;
  private statements: Statement[] = [];

  constructor(private readonly tokens: readonly Token[]) {}

  modules(): Module[] {
    const modules: Module[] = [];
    for (let depth = 0; this.at < this.tokens.length - 1; ) {
      const keyword = this.tokens[this.at++];
      if (keyword.text === "module") {
        modules.push({ name: this.tokens[this.at], processes: [] });
        depth = 0;
      } else if (keyword.text === "function") this.skipPast(/^endfunction$/);
      else if (/^(always(_comb|_ff|_latch)?|initial|task)$/.test(keyword.text)) {
        const generated = depth > 0 || /^(else|\))$/.test(this.tokens[this.at - 2]?.text);
        modules.at(-1)?.processes.push(this.process(keyword, generated));
      } else depth += Number(/^(begin|case)$/.test(keyword.text)) - Number(/^end(case)?$/.test(keyword.text));
    }
    return modules;
  }

  private get next(): string {
    return this.tokens[this.at]?.text ?? "endmodule";
  }

  private accept(pattern: RegExp): boolean {
    const found = this.at < this.tokens.length && pattern.test(this.next);
    this.at += Number(found);
    return found;
  }

  private process(keyword: Token, generated: boolean): Process {
    this.statements = [];
    const isTask = keyword.text === "task";
    if (isTask) this.accept(/^automatic$/);
    const first = this.at;
    if (isTask || this.accept(/^@$/)) this.skipItem();
    const control = this.tokens.slice(first, this.at);
    if (isTask) this.block(0);
    else this.statement(0);
    const body = this.tokens.slice(first + control.length, this.at);
    return { keyword, control, body, statements: this.statements, generated };
  }

  private statement(depth: number): void {
    // Prefixes and chains of `else if` are taken in a loop, as they can be long.
    while (depth < MAX_NESTING) {
      if (this.accept(/^([@#]|for|while|repeat|wait|foreach)$/)) this.skipItem();
      else if (this.accept(/^if$/)) {
        this.skipItem();
        this.statement(depth + 1);
        if (!this.accept(/^else$/)) return;
      } else if (!this.accept(/^(forever|unique|priority|do)$/)) break;
    }
    if (depth < MAX_NESTING && this.accept(/^(begin|fork)$/)) this.block(depth + 1);
    else if (depth < MAX_NESTING && this.accept(/^case[xz]?$/)) this.cases(depth + 1);
    else this.simple();
  }

  private block(depth: number): void {
    if (this.accept(/^:$/)) this.at++;
    while (!ENDS_BLOCK.test(this.next)) this.statement(depth);
    this.at++;
    if (this.accept(/^:$/)) this.at++;
  }

  private cases(depth: number): void {
    this.skipItem();
    while (!ENDS_BLOCK.test(this.next)) {
      if (this.accept(/^default$/)) this.accept(/^:$/);
      else this.skipPast(/^:$/);
      this.statement(depth);
    }
    this.at++;
  }

  private simple(): void {
    const first = this.at;
    let operator = -1;
    while (!ENDS_BLOCK.test(this.next) && !this.accept(/^;$/)) {
      if (operator < 0 && ASSIGNS.test(this.next)) operator = this.at - first;
      this.skipItem();
    }
    const tokens = this.tokens.slice(first, this.at);
    let brackets = 0;
    const targets = tokens.slice(0, Math.max(operator, 0)).filter(({ text }) => {
      brackets += Number(text === "[") - Number(text === "]");
      return brackets === 0 && /^[a-z_\\]/i.test(text);
    });
    if (tokens.length > 1) this.statements.push({ tokens, operator, targets });
  }

  private skipPast(last: RegExp): void {
    while (this.next !== "endmodule" && !this.accept(last)) this.skipItem();
  }

  /** A token, or all that a bracket holds. */
  private skipItem(): void {
    let depth = 0;
    do {
      depth += Number(OPENS.test(this.next)) - Number(CLOSES.test(this.next));
      this.at++;
    } while (depth > 0 && this.next !== "endmodule");
  }
}
