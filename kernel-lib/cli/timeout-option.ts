import { InvalidArgumentError, Option } from "commander";

const MAX_SECONDS = 1_000_000;

/** For the commands that run a notebook. */
export function timeoutOption(): Option {
  return new Option("--timeout <seconds>", "fail if one cell takes longer").argParser((text) => {
    const seconds = Number(text);
    if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
    throw new InvalidArgumentError(`Give a number of seconds above 0, up to ${MAX_SECONDS}.`);
  });
}
