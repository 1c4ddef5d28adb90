import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { InputError, readData, run, sweep, workload, workloads } from "../../kernel-lib/index.js";

describe("workloads", () => {
  it("is twelve programs, without the packed forms", () => {
    expect(workloads.map(({ name }) => name).join(" ")).toBe(
      "dot matmul fir newton crc sieve gcd sort search fib copy chase",
    );
  });

  it("assembles each program once, and cannot be changed", () => {
    expect(workloads[0]).toBe(workloads[0]);
    expect(() => (workloads as unknown[]).pop()).toThrow(TypeError);
  });

  it("shows as a table of names, descriptions and sizes", () => {
    expect(inspect(workloads)).toMatch(/^dot +Float dot product +elements +512 +32,000$/m);
  });

  it("can be swept as it is", async () => {
    const { runs, failures } = await sweep(workloads, { encoding: ["course", "short"] });
    expect(failures).toEqual([]);
    expect(runs.map(({ status }) => status)).toEqual(Array(24).fill("halted"));
  });
});

describe("workload", () => {
  it("takes a size, which shows in the name, and an encoding", () => {
    const program = workload("fib", { size: 3, encoding: "short" });
    expect([program.name, program.encoding.name]).toEqual(["fib (size 3)", "short"]);
    expect(readData(run(program), "total")).toEqual([165]);
  });

  it("gives the same input every time", () => {
    expect(workload("sort").data).toEqual(workload("sort").data);
  });

  it.each([
    [["seive"], /no workload named "seive"\..* The workloads are dot, matmul/],
    [["newtn"], /Did you mean "newton"\?/],
    [["constructor"], /no workload named "constructor"/],
    [[], /Expected the name of a workload/],
    [["sort", { size: 0 }], /size of sort is its number of rows: a whole number from 1 to 4,000, not 0\./],
    [["sort", { size: 4001 }], /not 4001/],
    [["sort", { size: 1.5 }], /not 1\.5/],
    [["sort", { size: "3" }], /not "3"/],
    [["sort", { rows: 3 }], /no option "rows"/],
    [["sort", 3], /Expected an object of options/],
    [["sort", { encoding: "shrt" }], /Did you mean "short"\?/],
  ])("refuses %j", (given, message) => {
    const call = () => (workload as (...given: unknown[]) => unknown)(...given);
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
