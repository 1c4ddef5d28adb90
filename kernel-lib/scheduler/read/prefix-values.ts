// Takes `pre` out of the program. It is state, and lives across jumps, so each value is traced to the words that use it.
import { hex } from "../../common/format.js";
import { type Block, type Code, isExit, numeral, type Op, opsOf, rewrite, targetsOf } from "../code.js";
import { flowBackward, namedBlocks } from "../flow.js";
import { Obstacle } from "../note.js";

const UNUSED = -1;
/** How many times over the copies may outnumber the blocks. */
const MOST_COPIES = 16;

/** A block that uses the `pre` that it is entered with gets a copy for each value that can have. */
export function resolvePrefixes(code: Code): void {
  const usesPrefix = flowBackward(code, (block, usedAt) => {
    const ops = opsOf(block);
    const set = ops.findIndex(({ mnemonic }) => mnemonic === "pre");
    return Number(ops.slice(0, set < 0 ? undefined : set).some((op) => op.prefixed || targetsOf(op).some(usedAt)));
  });
  const named = namedBlocks(code);
  const originals = new Map([...code.blocks, code.hub].map((block) => [block, block.words]));
  const versions = new Map<Block, Map<number, Block>>();
  const pending: { block: Block; pre: number }[] = [];

  const versionOf = (block: Block, arriving: number, line: number): Block => {
    const pre = usesPrefix(block) ? arriving : UNUSED;
    const known = versions.get(block) ?? new Map<number, Block>();
    versions.set(block, known);
    if (known.has(pre)) return known.get(pre) as Block;
    if (known.size > 0 && block !== code.hub && (named.has(block) || pending.length > MOST_COPIES * originals.size))
      throw new Obstacle(
        originals.get(block)?.[0][0].line || line,
        "The code from here on uses a pre that differs with the jump that leads here.",
      );
    const version = known.size === 0 ? block : { ...block, words: originals.get(block) ?? [] };
    if (version !== block && block !== code.hub) code.blocks.push(version);
    known.set(pre, version);
    pending.push({ block: version, pre });
    return version;
  };

  versionOf(code.blocks[0], 0, 0);
  for (let { block, pre } of pending) {
    rewrite(block, (op) => {
      if (op.constant && op.mnemonic === "pre") pre = op.constant.bits;
      if (op.mnemonic === "pre") return undefined;
      for (const target of op.targets ?? []) versionOf(target, pre, op.line);
      const whole = op.prefixed ? withPrefix(op, pre) : op;
      return op.target && isExit(op) ? { ...whole, target: versionOf(op.target, pre, op.line) } : whole;
    });
  }
}

function withPrefix(op: Op, pre: number): Op {
  const meant = op.target?.address ?? op.constant?.bits ?? 0;
  const bits = (pre << 8) | (meant & 0xff);
  if (op.target && bits !== meant)
    throw new Obstacle(op.line, `pre can be 0x${hex(pre, 2)} here, which gives 0x${hex(bits)} and not the label.`);
  return { ...op, prefixed: false, ...(bits !== meant && { constant: numeral(bits) }) };
}
