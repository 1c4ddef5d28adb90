import type { z } from "zod";
import { InputError } from "./errors.js";

/** Parses what a user gave us. `subject` opens the error, which lists every problem. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown, subject: string): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join(".")}: ${message}` : message,
  );
  throw new InputError(`${subject}:${problems.length > 1 ? "\n  " : " "}${problems.join("\n  ")}`);
}
