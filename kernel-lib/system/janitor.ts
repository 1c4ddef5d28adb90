// A process of its own. Each line of its input lists its parent's leftovers, and the input ends when the parent does.
import { createInterface } from "node:readline";
import { clearAway, type Leftover } from "./leftovers.js";

let latest = "[]";
for await (const line of createInterface({ input: process.stdin })) latest = line;
clearAway(JSON.parse(latest) as Leftover[]);
