// Everything that users import. What is exported here keeps working in every later release.
export * from "./api/display.js";
export * from "./api/encodings.js";
export * from "./api/programs.js";
export { InputError } from "./common/errors.js";
