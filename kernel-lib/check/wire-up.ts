// Finds out by experiment what the shapes leave open: which ports, registers and memories are which, and how it resets.
import { listed } from "../common/format.js";
import type { Habits } from "./bench/batch.js";
import type { Compiler } from "./bench/compiler.js";
import { buildHarness } from "./bench/harness.js";
import type { PortChoices, Ports } from "./bench/ports.js";
import { wordsIn } from "./bench/socket.js";
import type { Memories, RegisterFile, StorageChoices } from "./bench/storage.js";
import type { TopModule } from "./bench/top-module.js";
import { better, mentions, probe, type Trial, withHabits } from "./probe.js";
import { program } from "./programs/shorthand.js";
import type { Rules } from "./programs/test-case.js";
import { type Setup, Subject } from "./subject.js";

/** Shorter than the padding behind a program, which a core that runs on must not get to the end of. */
const MAX_DRAIN = 24;
const PROBE_CYCLES_PER_WORD = 40;
/** Clear of a tag at either end. */
const MARKER = 0x1234;

export interface Intent extends Pick<Rules, "encoding" | "skip" | "intDivide" | "rightShift"> {
  readonly processors: number;
}

interface Guess {
  readonly ports: Ports;
  readonly registerFile: RegisterFile;
  readonly memories: Memories;
}

type Tried = Trial & { readonly guess: Guess };

export async function wireUp(
  compiler: Compiler,
  top: TopModule,
  choices: PortChoices & StorageChoices,
  intent: Intent,
): Promise<Trial> {
  const { likely, unlikely } = choices;
  const search = new Search(compiler, top, choices, intent);
  for (const ports of likely) await search.explore(ports);
  for (const ports of unlikely) if (search.best.score === 0) await search.explore(ports);
  return { ...search.best, setup: { ...search.best.setup, doubts: search.doubts() } };
}

class Search {
  private readonly trials: Tried[] = [];

  constructor(
    private readonly compiler: Compiler,
    private readonly top: TopModule,
    private readonly choices: StorageChoices,
    private readonly intent: Intent,
  ) {}

  get best(): Tried {
    return bestOf(this.trials);
  }

  /** Varies one thing at a time. With the wrong registers, the right data memory does not show, so those come twice. */
  async explore(ports: Ports): Promise<void> {
    const { registerFiles, memories } = this.choices;
    const byMemories = memories.map((each) => ({ memories: each }));
    for (const changes of [byMemories, registerFiles.map((registerFile) => ({ registerFile })), byMemories]) {
      const here = this.trials.filter(({ guess }) => guess.ports === ports);
      if (here.length > 0 && bestOf(here).score === 0) return;
      const base =
        here.length > 0 ? bestOf(here).guess : { ports, registerFile: registerFiles[0], memories: memories[0] };
      for (const change of changes) await this.attempt({ ...base, ...change });
    }
  }

  /** Where another guess did as well as the best, and neither did perfectly. */
  doubts(): string[] {
    const { best } = this;
    if (best.perfect || best.score === 0) return [];
    const rivals = this.trials.filter(({ score }) => score === best.score).map(({ setup }) => setup.harness.storage);
    return (["registers", "text", "data"] as const).flatMap((part) => {
      const [taken, ...others] = new Set(rivals.map((storage) => storage[part].path));
      if (others.length === 0 || (part === "data" && this.choices.memories.length <= 4)) return [];
      return `${taken} was taken for the ${part}, but no experiment told it from ${listed(others, "or")}. If that is wrong, use --${part}.`;
    });
  }

  private async attempt(guess: Guess): Promise<void> {
    const isSame = (other: Guess): boolean =>
      other.ports === guess.ports && other.registerFile === guess.registerFile && other.memories === guess.memories;
    const settles = ({ perfect, verdicts }: Trial): boolean => perfect || verdicts.at(-1)?.failure === "hangs";
    if (this.trials.some((trial) => settles(trial) || isSame(trial.guess))) return;

    const { compiler, top, choices } = this;
    const { processors, ...meaning } = this.intent;
    const storage = { ...guess.registerFile, ...guess.memories, tables: choices.tables };
    const { text, data } = storage;
    const sizes = { textWords: wordsIn(text), dataWords: wordsIn(data), unified: text === data };
    const rules: Rules = { ...meaning, ...sizes, filler: "pre", prefixIsReset: false };
    const harness = await buildHarness(compiler, { top, ports: guess.ports, storage });
    const wakesOnReset = mentions(compiler, /@\s*\(?[\w\s,]*\b\w?_?(reset|rst)/i);
    // A core that resets on an edge may run if it is clocked meanwhile. One that resets on a level needs the clock.
    for (const clockedReset of [!wakesOnReset, wakesOnReset]) {
      const habits: Habits = { clockedReset, finishHalts: true, drain: MAX_DRAIN, tag: { bit: 16, float: 1 } };
      const setup = { harness, habits, rules, maxCyclesPerWord: PROBE_CYCLES_PER_WORD, processors };
      const trial = await probe(compiler, setup);
      const inDoubt = choices.registerFiles.length > 1 && trial.score > 0;
      const isCopy = inDoubt && !(await readsRegisters(compiler, setup));
      this.trials.push(isCopy ? { ...trial, guess, perfect: false, score: trial.score - 0.5 } : { ...trial, guess });
      if (settles(trial)) return;
    }
  }
}

/** A guess that hangs got the core to run, so it wins a tie. */
function bestOf(trials: readonly Tried[]): Tried {
  const hanging = trials.filter(({ verdicts }) => verdicts.at(-1)?.failure === "hangs");
  return [...hanging, ...trials].reduce((best, trial) => better(best, trial) as Tried);
}

/** A copy of the registers ends up right too. But only in the real ones does the core find a value that we put there. */
async function readsRegisters(compiler: Compiler, setup: Setup): Promise<boolean> {
  const subject = new Subject(compiler, withHabits(setup, { marker: MARKER }));
  const [verdict] = await subject.try([program("probe", "pad / r2a $2, nop / pad / ci $2, 0 / pad / sys 0")]);
  const { registers = [] } = verdict?.run.states.at(-1) ?? {};
  return Boolean(registers[0]) && registers[0] === registers[4] && registers[2] !== registers[4];
}
