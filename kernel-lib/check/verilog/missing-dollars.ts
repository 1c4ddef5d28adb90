// The course's own sample calls `readmemh1(text)`, without the dollar sign, and cores copy that.
import { outlineOf, type Token } from "./outline.js";
import { inserted, withEdits } from "./text.js";

const SYSTEM_TASK = /^((read|write)mem[bh]\d*|dump(file|vars)|display[bho]?|write|strobe|monitor|finish|stop)$/;

/** Puts the sign before each call of a system task's name that no task of the design has. */
export function withDollars(text: string): { readonly text: string; readonly mended: readonly Token[] } {
  const processes = outlineOf(text).flatMap((module) => module.processes);
  const declared = new Set(Array.from(text.matchAll(/\b(?:task|void)\s+(?:automatic\s+)?(\w+)/g), ([, name]) => name));
  const mended = processes
    .flatMap(({ statements }) => statements)
    .filter(({ tokens: [name, next] }) => SYSTEM_TASK.test(name.text) && /^[(;]$/.test(next.text))
    .map(({ tokens: [name] }) => name)
    .filter((name) => !declared.has(name.text));
  const edits = mended.map(({ start }) => inserted(start, "$"));
  return { text: withEdits(text, edits), mended };
}
