export const ExitCode = {
  success: 0,
  /** A run did not halt, or a check failed. */
  failure: 1,
  badInput: 2,
  interrupted: 130,
} as const;
