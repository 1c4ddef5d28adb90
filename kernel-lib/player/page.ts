// The player as one file. This is the only part of it that runs in Node.
import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { escapeMarkup } from "../common/format.js";
import { packagePath, readText } from "../system/files.js";
import { cWorkloadNamed } from "../workloads/c-workloads.js";
import { buildWorkload, DEFINITIONS, WORKLOAD_NAMES } from "../workloads/suite.js";
import type { Contents, Example, Session } from "./session.js";

const FRAME_CLASS = "tacky-player";
const C_EXAMPLES = ["fib", "sieve", "sort"] as const;

/** As link.ts writes it, but with Node's own zlib, so that importing the library loads no other. */
export function linkTo(session: Session): string {
  return deflateSync(JSON.stringify(session)).toString("base64url");
}

/** A whole page that opens with the session in `link`, and can fetch nothing. */
export function playerPage(link: string): string {
  const contents: Contents = { link, examples: examples() };
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${playerScriptHash()}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>TACKY player</title>
<style>${bundled("css")}</style>
</head>
<body>
${readText(packagePath("kernel-lib", "player", "browser", "body.html"))}
<script type="application/json" id="contents">${JSON.stringify(contents).replaceAll("<", "\\u003c")}</script>
<script>${bundled("js")}</script>
</body>
</html>
`;
}

/** For a content security policy. A frame inherits that of the page that it is in. */
export function playerScriptHash(): string {
  return `'sha256-${createHash("sha256").update(bundled("js")).digest("base64")}'`;
}

/**
 * The page in a sandboxed frame, for a notebook. A front end that does not trust the notebook drops the frame, and
 * with it the style that hides the still picture.
 */
export function playerFrame(link: string, still: string): string {
  const page = playerPage(link).replaceAll("&", "&amp;").replaceAll("'", "&#39;");
  const look = "width:100%;height:800px;border:1px solid #aab4c0;border-radius:6px;box-sizing:border-box";
  return (
    `<div class="${FRAME_CLASS}" data-link="${escapeMarkup(link)}">` +
    `<style>@media screen{.${FRAME_CLASS}>img{display:none}}@media print{.${FRAME_CLASS}>iframe{display:none}}</style>` +
    `<iframe title="TACKY player" sandbox="allow-scripts" allow="fullscreen" style="${look}" srcdoc='${page}'></iframe>` +
    `<img alt="A still picture of the player's datapath" src="data:image/svg+xml;base64,${Buffer.from(still).toString("base64")}">` +
    "</div>"
  );
}

/** The link in what `playerFrame` gave, in this release or another. Undefined for any other HTML. */
export function linkInFrame(html: string): string | undefined {
  return new RegExp(`^<div class="${FRAME_CLASS}" data-link="([\\w-]+)">`).exec(html)?.[1];
}

function examples(): Example[] {
  const workloads = WORKLOAD_NAMES.map((name): Example => {
    const { source = "" } = buildWorkload(name).program;
    return { name, description: DEFINITIONS[name].description, source, language: "assembly" };
  });
  const inC = C_EXAMPLES.map((name): Example => {
    const { title, source } = cWorkloadNamed(name);
    return { name: title, description: `${DEFINITIONS[name].description}, in C`, source, language: "c" };
  });
  return [...workloads, ...inC];
}

/** The build bundles browser/ into these. */
function bundled(ending: "js" | "css"): string {
  return readText(packagePath("dist", "player", `bundle.${ending}`));
}
