import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../kernel-lib/system/files.js";

const paths = ["README.md", ...readdirSync(packagePath("docs")).map((name) => `docs/${name}`)];

/** The manual's pages, by their path from the package's root. */
export const PAGES = new Map(
  paths.filter((path) => path.endsWith(".md")).map((path) => [path, readFileSync(packagePath(path), "utf8")]),
);
