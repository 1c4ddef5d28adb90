import type { Program } from "../assembler/program.js";

/** Something that the user should know about a line of the original. */
export interface Note {
  readonly line: number;
  readonly message: string;
}

/** Why a program's words cannot be moved. Thrown by the passes that read it. */
export class Obstacle implements Note {
  constructor(
    readonly line: number,
    readonly message: string,
  ) {}
}

export function keptValue(line: number): Note {
  return {
    line,
    message: "This is arithmetic on a text address, which keeps the value that it had before code moved.",
  };
}

/** As compilers say it: `name:line: message`. */
export function placed({ line, message }: Note, { name, path = name }: Program): string {
  return `${path}${line > 0 ? `:${line}` : ""}: ${message}`;
}
