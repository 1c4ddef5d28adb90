import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { Diagnostic } from "../../assembler/program.js";
import { counted } from "../../common/format.js";
import type { Session } from "../session.js";
import { button, byId, h } from "./dom.js";
import { breakpointsIn, gutters, setBreakpoints, setStages, toggleBreakpoint } from "./gutters.js";
import { highlighting } from "./highlighting.js";

/** Without a line, it is about the whole program. */
export type Problem = Pick<Diagnostic, "severity" | "message" | "suggestion"> & {
  readonly line: number | null;
  readonly column?: number;
};

export type Edits = Partial<Pick<Session, "source" | "breakpoints">>;

const MOST_PROBLEMS = 30;

/** The program's text, with its problems under it. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private loading = false;
  private followed: number | undefined;

  constructor(onEdit: (edits: Edits) => void) {
    const listener = EditorView.updateListener.of(({ docChanged, state, startState }) => {
      const breakpoints = breakpointsIn(state);
      if (this.loading) return;
      if (docChanged) onEdit({ source: state.doc.toString(), breakpoints });
      else if (breakpoints.join() !== breakpointsIn(startState).join()) onEdit({ breakpoints });
    });
    const extensions = [
      gutters(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      this.language.of([]),
      placeholder("Type a program, or open a workload."),
      EditorView.contentAttributes.of({ "aria-label": "The program's text", tabindex: "0" }),
      listener,
    ];
    this.view = new EditorView({ parent: byId("editor"), extensions });
  }

  /** Undo brings back the text that this replaces. */
  load({ source, breakpoints, language }: Session): void {
    const { view } = this;
    const { doc } = view.state;
    this.loading = true;
    if (source !== doc.toString()) {
      const annotations = doc.length === 0 ? Transaction.addToHistory.of(false) : isolateHistory.of("full");
      view.dispatch({ changes: { from: 0, to: doc.length, insert: source }, selection: { anchor: 0 }, annotations });
    }
    view.dispatch({ effects: [setBreakpoints.of(breakpoints), this.language.reconfigure(highlighting(language))] });
    this.loading = false;
  }

  focus(): void {
    this.view.focus();
  }

  toggleBreakpoint(): void {
    toggleBreakpoint(this.view, this.view.state.selection.main.head);
  }

  /** Keeps the `followed` line in sight, unless the user is typing. */
  showStages(codes: ReadonlyMap<number, readonly string[]>, followed: number | undefined): void {
    const { view } = this;
    view.dispatch({ effects: setStages.of(codes) });
    if (followed === undefined || followed === this.followed || view.hasFocus) return;
    this.followed = followed;
    // CodeMirror's own scrolling would move the page too.
    const { scrollDOM: box } = view;
    const { top, height } = view.lineBlockAt(this.positionOf(followed));
    if (top < box.scrollTop + height || top + 3 * height > box.scrollTop + box.clientHeight)
      box.scrollTop = top - box.clientHeight / 3;
  }

  showProblems(problems: readonly Problem[]): void {
    const { state } = this.view;
    const shown = problems.slice(0, MOST_PROBLEMS);
    const underlined = shown.flatMap((problem) => {
      if (problem.line === null) return [];
      const from = this.positionOf(problem.line, problem.column);
      const to = (problem.column && state.wordAt(from + 1)?.to) || state.doc.lineAt(from).to;
      return {
        from,
        to: Math.min(to, state.doc.lineAt(from).to),
        severity: problem.severity,
        message: textOf(problem),
      };
    });
    this.view.dispatch(setDiagnostics(state, underlined));
    const rest = problems.length - shown.length;
    const items = shown.map((problem) => this.itemFor(problem));
    byId("problems").replaceChildren(
      ...items,
      ...(rest > 0 ? [h("li", {}, `And ${counted(rest, "more", "more")}.`)] : []),
    );
  }

  private itemFor(problem: Problem): HTMLElement {
    const { line, column, severity } = problem;
    const kind = severity === "error" ? "Error" : "Warning";
    if (line === null) return h("li", { class: severity }, `${kind}: ${textOf(problem)}`);
    const go = (): void => {
      this.view.dispatch({ selection: { anchor: this.positionOf(line, column) }, scrollIntoView: true });
      this.focus();
    };
    return h(
      "li",
      { class: severity },
      button(`${kind} on line ${line}`, go, { class: "link" }),
      `: ${textOf(problem)}`,
    );
  }

  /** Without a column, where the line's text starts. */
  private positionOf(line: number, column?: number): number {
    const { doc } = this.view.state;
    const { from, to, text } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + (column ? column - 1 : Math.max(text.search(/\S/), 0)), to);
  }
}

function textOf({ message, suggestion }: Problem): string {
  return suggestion ? `${message} ${suggestion}` : message;
}
