// What stands beside the program's lines: breakpoints, and the stages that hold their words.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type BlockInfo, Decoration, EditorView, GutterMarker, gutter, lineNumbers } from "@codemirror/view";
import { h } from "./dom.js";

class Mark extends GutterMarker {
  constructor(
    readonly signs: readonly string[],
    private readonly className: string,
  ) {
    super();
  }

  override eq(other: Mark): boolean {
    return other.signs.join() === this.signs.join();
  }

  override toDOM(): Node {
    const { signs, className } = this;
    return h("span", { class: className }, signs.length > 2 ? `${signs[0]}–${signs.at(-1)}` : signs.join(" "));
  }
}

const DOT = new Mark(["●"], "breakpoint");
const EXECUTING = Decoration.line({ class: "executing" });

export const setBreakpoints = StateEffect.define<readonly number[]>();
/** The codes of the stages, by line. */
export const setStages = StateEffect.define<ReadonlyMap<number, readonly string[]>>();

/** They move with their lines as the text is edited. */
const breakpoints = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty,
  update(marks, { changes, effects, state }): RangeSet<Mark> {
    const lines = effects.findLast((effect) => effect.is(setBreakpoints))?.value as readonly number[] | undefined;
    return marksOn(state, lines ?? linesOf(marks.map(changes), state), () => DOT);
  },
});

const stages = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty,
  update(marks, { docChanged, effects, state }): RangeSet<Mark> {
    for (const effect of effects) {
      if (!effect.is(setStages)) continue;
      return marksOn(state, [...effect.value.keys()], (line) => new Mark(effect.value.get(line) ?? [], "stages"));
    }
    return docChanged ? RangeSet.empty : marks;
  },
});

const executingLine = EditorView.decorations.compute([stages], (state) => {
  for (const cursor = state.field(stages).iter(); cursor.value; cursor.next()) {
    if (cursor.value.signs.includes("X")) return Decoration.set(EXECUTING.range(cursor.from));
  }
  return Decoration.none;
});

export function gutters(): Extension {
  const domEventHandlers = {
    mousedown(view: EditorView, { from }: BlockInfo): boolean {
      toggleBreakpoint(view, from);
      return true;
    },
  };
  return [
    breakpoints,
    stages,
    executingLine,
    gutter({
      class: "breakpoints",
      markers: ({ state }) => state.field(breakpoints),
      renderEmptyElements: true,
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    gutter({ class: "stage-marks", markers: ({ state }) => state.field(stages) }),
  ];
}

export function breakpointsIn(state: EditorState): number[] {
  return linesOf(state.field(breakpoints), state);
}

export function toggleBreakpoint(view: EditorView, position: number): void {
  const line = view.state.doc.lineAt(position).number;
  const lines = breakpointsIn(view.state);
  const toggled = lines.includes(line) ? lines.filter((other) => other !== line) : [...lines, line];
  view.dispatch({ effects: setBreakpoints.of(toggled) });
}

function linesOf(marks: RangeSet<Mark>, { doc }: EditorState): number[] {
  const lines = new Set<number>();
  for (const cursor = marks.iter(); cursor.value; cursor.next()) lines.add(doc.lineAt(cursor.from).number);
  return [...lines];
}

function marksOn({ doc }: EditorState, lines: readonly number[], markOf: (line: number) => Mark): RangeSet<Mark> {
  const marks = lines.filter((line) => line <= doc.lines).map((line) => markOf(line).range(doc.line(line).from));
  return RangeSet.of(marks, true);
}
