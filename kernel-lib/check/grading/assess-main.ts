// The process that assesses one submission. It is given the file with its job, and writes the assessment over that.
import { readFileSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { resolveEncoding } from "../../encoding/built-in.js";
import { assess } from "./assess.js";
import type { Job } from "./grade-class.js";

const [, , path] = process.argv;
const { files, plan } = deserialize(readFileSync(path)) as Job;
writeFileSync(path, serialize(await assess(files, { ...plan, encoding: resolveEncoding(plan.encoding) })));
