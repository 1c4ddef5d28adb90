import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packagePath, readText } from "../../system/files.js";

/** What makes a page's charts interactive: Vega, Vega-Lite, vega-embed, and our own few lines. */
export function chartScripts(): string[] {
  const { resolve } = createRequire(import.meta.url);
  const libraries = ["vega", "vega-lite", "vega-embed"].map((name) => join(dirname(resolve(name)), `${name}.min.js`));
  return [...libraries, packagePath("kernel-lib/notes/page/charts.js")].map((path) =>
    readText(path)
      .replace(/^\/\/# sourceMappingURL=.*$/gm, "")
      // Either of these would upset the search for the end of the script element.
      .replace(/<(?=\/script|!--)/gi, "\\x3c"),
  );
}

/** Lets the page run these scripts and no others, and fetch nothing. Vega compiles its expressions with `eval`. */
export function contentPolicy(scripts: readonly string[], framedHashes: readonly string[]): string {
  const hashes = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  const sources = [...(scripts.length > 0 ? ["'unsafe-eval'"] : []), ...hashes, ...framedHashes];
  const scriptRule = sources.length > 0 ? `; script-src ${sources.join(" ")}` : "";
  return `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data: blob:; style-src 'unsafe-inline'${scriptRule}`;
}
