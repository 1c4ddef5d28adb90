import type { Plan } from "../../pipeline/plan.js";
import { waitCausesOf } from "../../pipeline/rules.js";
import { explained, heading, latch, register, wire, wires } from "../builder/blocks.js";
import { instance, renamed } from "../builder/instance.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import { allOf, BIT, group, inputs, type Nested, outputs, type Port, WORD } from "../builder/signals.js";
import { at, type Blueprint, inBothSlots, laneStages, SLOTS } from "./blueprint.js";
import { decodeUnit } from "./decode-unit.js";
import { forwardingUnit } from "./forwarding.js";
import { freezing } from "./freezing.js";
import { haltUnit } from "./halt-unit.js";
import { hazardUnit } from "./hazard-unit.js";
import { jumpUnit } from "./jump-unit.js";
import { lane } from "./lane.js";

export function core(blueprint: Blueprint): Module {
  const { plan, source } = blueprint;
  return defineModule({
    name: "core",
    comment:
      "Wires the units into a pipeline. Fetch and Read handle whole words; from Execute on, each slot has its own lane.",
    ports: portsOf(plan),
    feedback: "What later stages tell earlier ones",
    body: [
      heading("Fetch"),
      instance(source("fetch_unit"), "fetch", { stop: "rd_halts", fetches: "text_read", pc: "text_address" }),
      heading("Read"),
      read(blueprint),
      heading("From Execute to Write"),
      lanes(blueprint),
      instance(haltUnit(plan), "halt_unit"),
      heading("Jumps"),
      instance(jumpUnit(blueprint), "jumps", {
        fetches: "text_read",
        pc: "text_address",
        ...renamed("rd_operand0 rd_operand1", (port) => `${port}[\`BITS]`),
      }),
      heading("Data memory"),
      dataMemory(blueprint),
      heading("Freezing"),
      freezing(plan),
    ],
  });
}

/** What follows the names of each data port's signals. */
export function portSuffixes({ memory }: Plan): string[] {
  return memory.ports === 1 ? [""] : SLOTS.map(String);
}

function portsOf(plan: Plan): Nested<Port> {
  const data = portSuffixes(plan).map((port) =>
    group(
      port === "" ? "The data memory" : `The data memory's port ${port}`,
      outputs(BIT, `data_read${port} data_write${port}`),
      outputs(WORD, `data_address${port} data_stored${port}`),
      inputs(WORD, `data_loaded${port}`),
      inputs(BIT, `data_busy${port}`, "the access needs more cycles"),
    ),
  );
  return [
    inputs(BIT, "clk reset"),
    outputs(BIT, "halt"),
    group(
      "The text memory",
      outputs(BIT, "text_read"),
      outputs(WORD, "text_address"),
      inputs(WORD, "text_word"),
      outputs(BIT, "text_needed", "the word in Read is on the right path"),
      inputs(BIT, "text_busy", "it is still on its way"),
    ),
    data,
  ];
}

function read(blueprint: Blueprint): Nested<Block> {
  const { plan, source } = blueprint;
  const stalls = waitCausesOf(plan).length > 0;
  const survives = plan.jumps.resolvedIn === "execute" && "!ex_redirect";
  const toJump = forwardingUnit(plan, "read", "reg");
  const decoded = renamed(
    `${inBothSlots("op named writes target")} constant acc_reads named_reads address`,
    (port) => `rd_${port}`,
  );
  const lates = laneStages(plan).map((stage) => at(stage, "late"));
  return [
    explained(
      "The word itself is latched by the text memory.",
      latch("text_read", register(WORD, "rd_address", "text_address")),
    ),
    wires(
      wire(BIT, "rd_live", allOf("rd_valid", survives), "Read has a word, and no older jump squashes it"),
      wire(BIT, "issue", allOf("rd_live", stalls && "!stall"), "it goes on to Execute; otherwise a bubble does"),
      wire(BIT, "text_needed", "rd_live"),
    ),
    instance(decodeUnit(blueprint), "decode", { ...decoded, word: "text_word", live: "rd_live" }),
    wires(wire(BIT, "rd_halts", "rd_live && rd_op0 == `OP_SYS", "sys leaves Read, where it never waits")),
    instance(source("register_file"), "register_file", {
      ...decoded,
      ...renamed("write0 write1", (port) => `wb_${port}`),
      ...renamed("acc0 acc1", (port) => `rd_${port}`),
      ...renamed("operand0 operand1", (port) => `rd_${toJump ? "filed_" : ""}${port}`),
    }),
    toJump &&
      SLOTS.map((slot) =>
        instance(toJump, `forward_to_jump${slot}`, {
          index: `rd_named${slot}`,
          stale: `rd_filed_operand${slot}`,
          value: `rd_operand${slot}`,
        }),
      ),
    stalls
      ? instance(hazardUnit(plan), "hazards", {
          ...decoded,
          valid: "rd_valid",
          ...renamed(lates.join(" "), (port) => `${port}0 | ${port}1`),
        })
      : explained(
          plan.interlocks
            ? "No word ever waits in Read: every result can be forwarded to the very next word."
            : "There are no interlocks: a word that comes too soon after a writer uses the register's stale value.",
          wires(wire(BIT, "stall", "1'b0")),
        ),
  ];
}

function lanes(blueprint: Blueprint): Nested<Block> {
  const module = lane(blueprint);
  const isOwn = ({ name, direction }: Port): boolean => direction === "output" || /^rd_|^loaded$/.test(name);
  const own = module.ports.filter(isOwn).map(({ name }) => name);
  return [
    explained(
      "Only slot 0 can hold a wide instruction, so a word has just one constant.",
      latch("advance", register(WORD, "ex_constant", "rd_constant")),
    ),
    SLOTS.map((slot) =>
      instance(
        module,
        `lane${slot}`,
        {
          ...renamed(own.join(" "), (port) => port + slot),
          ex_jump_operand: `ex_operand${slot}`,
          ex_constant: slot === 0 ? "ex_constant" : "16'd0",
        },
        { ACCUMULATOR: `3'd${slot}` },
      ),
    ),
  ];
}

function dataMemory({ plan, source }: Blueprint): Nested<Block> {
  if (plan.memory.ports === 1)
    return instance(source("port_arbiter"), "arbiter", {
      ...renamed("read write address stored loaded", (port) => `data_${port}`),
      busy: "memory_busy",
      waits: "data_busy",
    });
  return SLOTS.map((slot) =>
    explained(
      slot === 0 && "Each lane has a port to itself.",
      wires(
        wire(BIT, `data_read${slot}`, `advance && load${slot}`),
        wire(BIT, `data_write${slot}`, `advance && store${slot}`),
        wire(WORD, `data_address${slot}`, `address${slot}`),
        wire(WORD, `data_stored${slot}`, `stored${slot}`),
        wire(WORD, `loaded${slot}`, `data_loaded${slot}`),
      ),
    ),
  );
}
