import { Parser } from "htmlparser2";
import { assemble } from "../../kernel-lib/assembler/assemble.js";

/** The worked examples of the timing rules, and the loop whose 45 cycles the command line's manual shows. */
export const chain = assemble("add $2, add $3\nadd $2, add $3\nadd $2, add $3\nsys 0", { name: "chain" });
export const load = assemble("li $2, r2a $1\nadd $2, r2a $1\nsys 0", { name: "load" });
export const sum = assemble("ci $0, 10\nci $2, 1\nloop: sub $2, add $0\njnz8 $0, loop\nsys 0", { name: "sum" });
export const endless = assemble("top: add $2, add $3\njp8 top", { name: "endless" });

export const AWKWARD_NAMES = ["<b>&\"'</b>", "constructor", "__proto__", "a.b[0]\\", "'] + datum['", "$1 $& \u0007"];

/** What an SVG or HTML fragment is made of, by a parser that is not ours. */
export function parsed(markup: string | undefined) {
  const [tags, attributes, texts] = [new Set<string>(), new Set<string>(), [] as string[]];
  let text = "";
  const flush = () => {
    if (text.trim()) texts.push(text);
    text = "";
  };
  const parser = new Parser(
    {
      onopentag: (name) => {
        flush();
        tags.add(name);
      },
      onattribute: (name) => attributes.add(name),
      ontext: (piece) => {
        text += piece;
      },
      onclosetag: flush,
    },
    { xmlMode: true },
  );
  parser.end(markup ?? "");
  return { tags, attributes, texts };
}
