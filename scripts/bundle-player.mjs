// Bundles the player's code and style into dist/player/, so that an installed package needs no bundler.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Of a namespace, esbuild drops what is not used. Of the object `z` it keeps all, in fifty languages. */
const leanZod = {
  name: "lean-zod",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace('import { z } from "zod"', 'import * as z from "zod"'),
      loader: "ts",
    })),
};

const { metafile, outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ["main.ts", "style.css"].map((name) => ({ in: `kernel-lib/player/browser/${name}`, out: "bundle" })),
  outdir: "dist/player",
  bundle: true,
  minify: true,
  target: "es2023",
  plugins: [leanZod],
  metafile: true,
  write: false,
});

for (const { path, text } of outputFiles) {
  // In a script element, "<!--" would upset the search for its end.
  writeFileSync(path, path.endsWith(".js") ? `${text.replaceAll("<!--", "\\x3c!--")}/*\n${notices()}\n*/` : text);
}

/** The licences of the bundled packages, which ask to go with their code. */
function notices() {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const packagesByLicence = new Map();
  for (const folder of new Set(folders)) {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    const licence = readFileSync(join(root, folder, file), "utf8")
      .replaceAll("\r", "")
      .trim();
    packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), folder.split("node_modules/").at(-1)]);
  }
  return [...packagesByLicence].map(([licence, names]) => `${names.join(", ")}:\n${licence}`).join("\n\n");
}
