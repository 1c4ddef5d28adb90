// Everything that users import. What is exported here keeps working in every later release.

export * from "./api/charts.js";
export * from "./api/check.js";
export * from "./api/compile.js";
export * from "./api/cost.js";
export * from "./api/display.js";
export * from "./api/encodings.js";
export * from "./api/grade.js";
export { type Core, type CoreOptions, setCore } from "./api/hand-in.js";
export * from "./api/notes.js";
export * from "./api/own-chart.js";
export * from "./api/programs.js";
export * from "./api/runs.js";
export * from "./api/schedule.js";
export * from "./api/sweeps.js";
export * from "./api/verilog.js";
export * from "./api/workloads.js";
export { InputError } from "./common/errors.js";
