// A program: `node yowasp.js ENTRY TOOL ARGUMENT…` runs a YoWASP tool as if it were native, on the working folder's files.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { messageOf } from "../../common/errors.js";

type Files = Record<string, unknown>;
type Output = (bytes: Uint8Array | null) => void;
type Command = (args: string[], files: Files, streams: { stdout: Output; stderr: Output }) => Promise<Files>;

const [entry, tool, ...args] = process.argv.slice(2);
const print: Output = (bytes) => bytes && process.stdout.write(Buffer.from(bytes));

try {
  const { commands } = (await import(pathToFileURL(entry).href)) as { commands: Record<string, Command> };
  const names = readdirSync(".", { withFileTypes: true }).flatMap((file) => (file.isFile() ? file.name : []));
  const inputs = Object.fromEntries(names.map((name) => [name, readFileSync(name)]));
  const outputs = await commands[tool](args, inputs, { stdout: print, stderr: print });
  for (const [name, content] of Object.entries(outputs)) {
    if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(name, content);
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
