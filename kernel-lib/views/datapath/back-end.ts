// The units and wires of Execute, Execute 2 and Write.
import { counted } from "../../common/format.js";
import type { Design } from "../../pipeline/design.js";
import type { Timing } from "../../pipeline/timing.js";
import { type Activity, across, around, branch, type Part, unitIn, upright, Y } from "./parts.js";

export function executeParts(design: Design, timing: Timing, x: number, end: number): Part[] {
  const unit = unitIn("execute");
  const [bus, left, right] = [x + 66, x + 82, x + 182];
  const operandMux: Part[] = [
    across("execute", x, Y.main, x + 38),
    { ...unit("", around(x + 38, x + 52, Y.main, 72), ["execute"]), shape: "mux" },
  ];
  const jumpUnit = [
    branch(upright("jumpInExecute", bus, Y.main, Y.jump, left)),
    unit("Jump unit", around(left, right, Y.jump, 44), ["jumpInExecute"], ["jz8, jnz8, jr"]),
  ];
  return [
    ...(design.forwarding ? operandMux : []),
    { ...across("execute", design.forwarding ? x + 52 : x, Y.main, bus), forks: true },
    ...[Y.main - 20, Y.main + 20].map((y) => branch(upright("alu-execute", bus, Y.main, y, left + 14))),
    { ...unit("ALU", around(left + 14, right - 18, Y.main, 64), ["alu-execute"], ["× 2"]), shape: "alu" },
    across("alu-execute", right - 18, Y.main, end),
    ...(design.branchStage === "execute" ? jumpUnit : []),
    branch(upright("divide-execute", bus, Y.main, Y.divide, left)),
    {
      ...unit("Divider", around(left, right, Y.divide, 44), ["divide-execute"], dividing(design, timing)),
      causes: ["divider"],
    },
    across("divide-execute", right, Y.divide, end),
    ...(timing.lateMemory
      ? [branch(upright("access-execute", bus, Y.main, Y.memory, end))]
      : dataMemory(design, "execute", [bus, Y.main], left, end)),
  ];
}

export function execute2Parts(design: Design, { lateMemory }: Timing, x: number, end: number): Part[] {
  const unit = unitIn("execute2");
  return [
    across("alu-execute2", x, Y.main, end),
    across("divide-execute2", x, Y.divide, x + 22),
    unit("Divider", around(x + 22, x + 122, Y.divide, 44), ["divide-execute2"], ["second half"]),
    across("divide-execute2", x + 122, Y.divide, end),
    ...(lateMemory ? dataMemory(design, "execute2", [x], x + 22, end) : [across("load-execute2", x, Y.memory, end)]),
  ];
}

export function writeParts(x: number): Part[] {
  const mux = around(x + 28, x + 44, (Y.main + Y.memory) / 2, Y.memory - Y.main + 36);
  return [
    across("alu-write", x, Y.main, x + 28),
    across("divide-write", x, Y.divide, x + 28),
    across("load-write", x, Y.memory, x + 28),
    { ...unitIn("write")("", mux, ["writeBack"]), shape: "mux" },
  ];
}

/** One arrow leads in for each port, from the latch or down from a point on the operands' wire. */
function dataMemory(
  { memoryPorts }: Design,
  stage: "execute" | "execute2",
  [x, tap]: readonly number[],
  left: number,
  end: number,
): Part[] {
  const port = (when: Activity, y: number): Part =>
    tap === undefined ? across(when, x, y, left) : branch(upright(when, x, tap, y, left));
  const access: Activity = `access-${stage}`;
  const memory = unitIn(stage)(
    "Data memory",
    around(left, left + 100, Y.memory, 44),
    [access],
    [counted(memoryPorts, "port")],
  );
  return [
    ...(memoryPorts === 1
      ? [port(access, Y.memory)]
      : [port(access, Y.memory - 9), port(`secondPort-${stage}`, Y.memory + 9)]),
    { ...memory, causes: ["memoryPort"] },
    across(`load-${stage}`, left + 100, Y.memory, end),
  ];
}

function dividing({ stages }: Design, { integerDivideFreeze, floatDivideFreeze }: Timing): string[] {
  const cycles = (freeze: number): string => counted(freeze + 1, "cycle");
  if (integerDivideFreeze === floatDivideFreeze) return [stages === 5 ? "first half" : cycles(floatDivideFreeze)];
  return [
    `int: ${cycles(integerDivideFreeze)}`,
    stages === 5 ? "float: first half" : `float: ${cycles(floatDivideFreeze)}`,
  ];
}
