/** The user's mistake, not ours: the message names the cause, and is shown without a stack trace. */
export class InputError extends Error {
  override name: string = "InputError";
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Object && "message" in error ? String(error.message) : String(error);
}
