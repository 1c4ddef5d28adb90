import { existsSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../kernel-lib/index.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { tacky } from "../support/cli.js";
import { PAGES } from "../support/docs.js";

function anchorsIn(page = "") {
  return [...page.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each([...PAGES])("the links of %s lead somewhere", (path, page) => {
  const prose = page.replace(/```[\s\S]*?```|`[^`\n]*`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? posix.join(posix.dirname(path), file) : path;
    return !existsSync(packagePath(target)) || (anchor && !anchorsIn(PAGES.get(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  const unlisted = [...PAGES.keys()].filter((path) => !PAGES.get("README.md")?.includes(`(${path})`));
  expect(unlisted).toEqual(["README.md"]);
});

test("the API reference lists exactly what the library exports", () => {
  const rows = PAGES.get("docs/api.md")?.matchAll(/^\| `(?:await )?(\w+)/gm) ?? [];
  expect([...rows].map(([, name]) => name).sort()).toEqual(Object.keys(library).sort());
});

test("the page on the command line lists exactly its commands", () => {
  const commands = [...tacky(["--help"]).stdout.matchAll(/^ {2}(?!help)(\w+) /gm)].map(([, name]) => name);
  const rows = PAGES.get("docs/command-line.md")?.matchAll(/^\| `tacky (\w+)/gm) ?? [];
  expect([...rows].map(([, name]) => name)).toEqual(commands);
});
