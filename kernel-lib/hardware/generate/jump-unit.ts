import { explained, latch, register, wire, wires } from "../builder/blocks.js";
import { type Connections, instance, renamed } from "../builder/instance.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import { BIT, group, inputs, type Nested, OP, outputs, WORD } from "../builder/signals.js";
import { type Blueprint, bitOf, CONTROL } from "./blueprint.js";

/** In the expressions, `$` stands for the prefix of the stage that resolves jumps. */
interface Rule {
  readonly why: string;
  /** When the words behind a jump must be thrown away, and where Fetch goes then. */
  readonly refetch: string;
  readonly destination: string;
  /** Where Execute resolves jumps, when Read sends Fetch to the word's constant. jp8 reads nothing, so it never waits. */
  readonly fromRead: string;
}

const USUAL = { destination: "$_taken ? $_target : $_address + 16'd1", fromRead: "rd_jumps" };

const RULES: Readonly<Record<string, Rule>> = {
  none: {
    ...USUAL,
    why: "With no prediction, nothing fetched behind a jump is kept, whichever way it goes.",
    refetch: "$_jumps",
  },
  "not-taken": {
    ...USUAL,
    why: "Fetch has gone straight on, which is right unless the jump is taken.",
    refetch: "$_taken",
    destination: "$_target",
  },
  "backward-taken": {
    ...USUAL,
    why: "Fetch has gone the way that Read guessed.",
    refetch: "$_jumps && $_taken != $_guessed",
    fromRead: "rd_jumps || (rd_valid && !stall && rd_guessed)",
  },
  bimodal: {
    ...USUAL,
    why: "A guess must have the target right too, which can change with a register or with pre.",
    refetch: "$_taken ? !($_guessed && fetched_next == $_target) : $_jumps && $_guessed",
    fromRead: "rd_jumps && !(rd_guessed && pc == rd_constant)",
  },
};

export function jumpUnit(blueprint: Blueprint): Module {
  const inRead = blueprint.plan.jumps.resolvedIn === "read";
  return defineModule({
    name: "jump_unit",
    comment: inRead
      ? "Resolves every jump in Read, and redirects Fetch if that has gone the wrong way."
      : "Redirects Fetch behind a jump. jp8 needs no register, so it is resolved in Read, and the others in Execute.",
    ports: [
      CONTROL,
      group(
        "The word in Fetch",
        inputs(BIT, "fetches"),
        inputs(WORD, "pc"),
        outputs(BIT, "guessed"),
        outputs(WORD, "guessed_target"),
      ),
      group(
        "The word in Read",
        inputs(BIT, "rd_valid stall issue"),
        inputs(OP, "rd_op0 rd_op1"),
        inputs(WORD, "rd_operand0 rd_operand1 rd_constant rd_address"),
      ),
      group(
        "The word in Execute",
        inputs(OP, "ex_op0 ex_op1"),
        inputs(WORD, "ex_operand0 ex_operand1 ex_constant"),
        outputs(BIT, "ex_redirect", "a jump in Execute squashes the word in Read"),
      ),
      group(
        "To Fetch",
        outputs(BIT, "redirect", "a jump squashes the word in Fetch"),
        outputs(WORD, "destination", "where Fetch goes then"),
      ),
    ],
    body: [guess(blueprint), inRead ? resolvedInRead(blueprint) : resolvedInExecute(blueprint)],
  });
}

/** Drives `rd_guessed`. */
function guess({ plan }: Blueprint): Block {
  return plan.jumps.prediction === "backward-taken"
    ? explained(
        "A conditional jump backward probably closes a loop, so Read guesses that it is taken.",
        wires(wire(BIT, "rd_guessed", "(rd_op0 == `OP_JZ || rd_op0 == `OP_JNZ) && rd_constant <= rd_address")),
      )
    : explained(
        "What the target buffer says of a word goes with it.",
        latch("fetches", register(BIT, "rd_known", "known"), register(BIT, "rd_guessed", "guessed")),
      );
}

function resolvedInRead(blueprint: Blueprint): Nested<Block> {
  return [
    resolution(blueprint, "rd", { fetchedNext: "pc", refetch: "rd_refetch", destination: "destination" }),
    wires(wire(BIT, "redirect", "issue && rd_refetch")),
    targetBuffer(blueprint, "rd", {
      trains: "issue && rd_known",
      missed: "redirect && rd_taken",
      missed_known: "rd_known",
      missed_address: "rd_address",
    }),
  ];
}

function resolvedInExecute(blueprint: Blueprint): Nested<Block> {
  return [
    wires(wire(BIT, "rd_jumps", "rd_valid && rd_op0 == `OP_JP"), wire(BIT, "rd_redirect", ruleOf(blueprint).fromRead)),
    latch(
      "advance",
      register(WORD, "ex_address", "rd_address"),
      register(BIT, "ex_known", "rd_known"),
      register(BIT, "ex_guessed", "rd_guessed"),
    ),
    resolution(blueprint, "ex", { fetchedNext: "rd_address", refetch: "ex_redirect", destination: "ex_destination" }),
    explained(
      "Of two jumps in one cycle, the older wins.",
      wires(
        wire(BIT, "redirect", "ex_redirect || rd_redirect"),
        wire(WORD, "destination", "ex_redirect ? ex_destination : rd_constant"),
      ),
    ),
    explained(
      "jp8 is always taken, so its counter needs no training.",
      targetBuffer(blueprint, "ex", {
        trains: "ex_jumps && ex_known",
        missed: "ex_redirect ? ex_taken : rd_redirect",
        missed_known: "ex_redirect && ex_known",
        missed_address: "ex_redirect ? ex_address : rd_address",
      }),
    ),
  ];
}

interface Names {
  /** The address of the word behind the jump. */
  readonly fetchedNext: string;
  readonly refetch: string;
  readonly destination: string;
}

function resolution(blueprint: Blueprint, prefix: "rd" | "ex", names: Names): Block[] {
  const { why, refetch, destination } = ruleOf(blueprint);
  const here = (text: string): string => text.replaceAll("$", prefix).replace("fetched_next", names.fetchedNext);
  const signals = renamed("op0 op1 operand0 operand1 constant jumps taken target", (port) => `${prefix}_${port}`);
  return [
    instance(blueprint.source("jump_resolver"), "resolver", signals, { RESOLVES_JP: bitOf(prefix === "rd") }),
    explained(why, wires(wire(BIT, names.refetch, here(refetch)), wire(WORD, names.destination, here(destination)))),
  ];
}

function targetBuffer({ plan, source }: Blueprint, prefix: "rd" | "ex", lessons: Connections): Block {
  const { entries } = plan.jumps;
  const trained = { taken: `${prefix}_taken`, trained_index: `${prefix}_address[${Math.log2(entries) - 1}:0]` };
  return instance(source("target_buffer"), "predictor", { ...trained, ...lessons }, { ENTRIES: entries });
}

/** A user's predictor has been refused by now. */
function ruleOf({ plan }: Blueprint): Rule {
  return RULES[String(plan.jumps.prediction)];
}
