import { createRequire } from "node:module";
import type TypeScript from "@tslab/typescript-for-tslab";

const fromTslab = createRequire(createRequire(import.meta.url).resolve("tslab"));

/** The very copy of the compiler that tslab uses, wherever the package manager has put it. */
export const ts = fromTslab("@tslab/typescript-for-tslab") as typeof TypeScript;
