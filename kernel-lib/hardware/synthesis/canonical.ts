const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:\\.|[^"\\])*"`;
const NUMBER = String.raw`\d*'[sS]?[bodhBODH][\w?]+`;
const WORD = "[\\w$`]+";
const OPERATOR = String.raw`<<<|>>>|[=!]==|[<>=!]=|<<|>>|&&|\|\||\*\*|[-+]:|~[&|^]|\^~|@\*|\(\*|\*\)`;
const TOKEN = new RegExp([COMMENT, STRING, NUMBER, WORD, OPERATOR, String.raw`\S|\n`].join("|"), "g");

/** Verilog without its comments, and spaced in one way: a space between tokens, and a line for each statement. */
export function canonicalVerilog(source: string): string {
  let text = "";
  let inDefinition = false;
  for (const token of source.match(TOKEN) ?? []) {
    if (token === "\n") {
      // A macro's definition is the one place where the end of a line has a meaning.
      if (inDefinition) text += "\n";
      inDefinition = false;
    } else if (!token.startsWith("//") && !token.startsWith("/*")) {
      inDefinition ||= token === "`define";
      text += token === ";" && !inDefinition ? ";\n" : `${token} `;
    }
  }
  return text;
}
