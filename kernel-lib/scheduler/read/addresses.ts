// Follows text addresses through the registers on every path, to learn where each `jr` leads and what is computed on.
// What comes out of memory may be any label that went in: only the trial run can tell whether it is misused.
import { REGISTER_COUNT } from "../../isa/value.js";
import {
  type Block,
  type Code,
  destinationOf,
  isMove,
  type Op,
  readsOf,
  registersIn,
  roleOf,
  targetsOf,
  wideOp,
} from "../code.js";
import { flowForward, joinEach } from "../flow.js";

/** What a register may hold. */
export interface Holding {
  readonly labels: readonly Block[];
  readonly loaded: boolean;
  /** If it may be a plain number: the line that made that, or 0 for the reset. */
  readonly numberFrom?: number;
}

export interface AddressFlow {
  readonly reached: ReadonlySet<Block>;
  readonly jumps: ReadonlyMap<Op, Holding>;
  /** By a label's address: a line that computes with it. */
  readonly computedOn: ReadonlyMap<number, number>;
}

/** More labels than this in one register count as stored, so that the work stays linear. */
const MOST_LABELS = 12;
const LOADED: Holding = { labels: [], loaded: true };

/** The registers whose bits an op depends on, other than to copy them, jump to them or test them for 0. */
export function computesWith(op: Op): number {
  const role = roleOf(op);
  if (isMove(op) || role === "jump" || role === "branch") return 0;
  return role === "store" || op.mnemonic === "not" ? 1 << op.register : readsOf(op);
}

/** Also gives the hub its targets. In a `trusted` program, whatever is jumped to is a label, however it was made. */
export function followAddresses({ blocks: [entry], hub, tabled }: Code, trusted: boolean): AddressFlow {
  const stored = new Set(tabled);
  let handedOn = 0;
  const jumps = new Map<Op, Holding>();
  const computedOn = new Map<number, number>();

  const join = (known: Holding, arriving: Holding): Holding => {
    const fresh = arriving.labels.filter(
      (label) => !known.labels.includes(label) && !(known.loaded && stored.has(label)),
    );
    const numberFrom = known.numberFrom ?? arriving.numberFrom;
    const loaded = known.loaded || arriving.loaded;
    if (fresh.length === 0 && loaded === known.loaded && numberFrom === known.numberFrom) return known;
    const labels = [...known.labels, ...fresh];
    if (labels.length <= MOST_LABELS) return { labels, loaded, numberFrom };
    for (const label of labels) stored.add(label);
    return { ...LOADED, numberFrom };
  };

  const result = (op: Op, registers: readonly Holding[]): Holding => {
    const [acc, reg] = [registers[op.slot], registers[op.register]];
    const role = roleOf(op);
    // A label at 0 may move off it, and no other moves onto it.
    const tested = role === "branch" ? reg.labels.filter(({ address }) => address === 0) : [];
    for (const label of [...tested, ...registersIn(computesWith(op)).flatMap((each) => registers[each].labels)]) {
      if (trusted) stored.add(label);
      else if (!computedOn.has(label.address)) computedOn.set(label.address, op.line);
    }
    if (role === "store") for (const label of acc.labels) stored.add(label);
    if (op.targets) jumps.set(op, reg);
    if (isMove(op)) return op.mnemonic === "r2a" ? reg : acc;
    if (role === "load") return LOADED;
    if (op.target) return { labels: [op.target], loaded: false };
    return trusted ? LOADED : { labels: [], loaded: false, numberFrom: op.line };
  };

  const through = (
    block: Block,
    state: readonly Holding[],
    reach: (to: Block, state: readonly Holding[]) => void,
  ): void => {
    let registers = state;
    if (block === hub) {
      for (const label of stored) reach(label, registers);
      handedOn = stored.size;
    }
    for (const word of block === hub ? [] : block.words) {
      const before = registers;
      for (const op of word) {
        const [value, destination] = [result(op, before), destinationOf(op)];
        if (destination !== undefined) registers = registers.with(destination, value);
      }
      for (const op of word)
        for (const target of op.targets ? jumpTargets(before[op.register], hub) : targetsOf(op))
          reach(target, registers);
    }
  };

  const reset = new Array<Holding>(REGISTER_COUNT).fill(
    trusted ? LOADED : { labels: [], loaded: false, numberFrom: 0 },
  );
  const states = flowForward<readonly Holding[]>(entry, reset, {
    join: joinEach(join),
    through,
    again: () => (stored.size > handedOn ? hub : undefined),
  });
  hub.words = [[wideOp("jr", 0, { targets: states.has(hub) ? [...stored] : [] })]];
  return { reached: new Set(states.keys()), jumps, computedOn };
}

export function jumpTargets({ labels, loaded }: Holding, hub: Block): readonly Block[] {
  return loaded ? [...labels, hub] : labels;
}
