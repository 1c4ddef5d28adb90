import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { run, stepper } from "../../kernel-lib/api/runs.js";
import { sweep } from "../../kernel-lib/api/sweeps.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { CacheBank, cacheKey } from "../../kernel-lib/experiment/sweep/cache-bank.js";
import { Op } from "../../kernel-lib/isa/alu.js";
import { Reference } from "../../kernel-lib/machine/reference.js";
import { parseDesign } from "../../kernel-lib/pipeline/design.js";
import { FrontEnd } from "../../kernel-lib/pipeline/front-end.js";
import { DataCache } from "../../kernel-lib/pipeline/memory/data-cache.js";
import { Directory } from "../../kernel-lib/pipeline/memory/directory.js";
import { memoryOf } from "../../kernel-lib/pipeline/memory-plan.js";
import { anyCachedDesign, anyConflictProgram, seeded } from "../support/arbitraries.js";
import { type Access, plainCounts } from "../support/plain-cache.js";

const program = (source: string) => assemble(source.replaceAll(" / ", "\n"));
const loads = (...addresses: number[]) => addresses.map((address) => `ci $0, ${address} / li $2`).join(" / ");
const store = (address: number, value: number) => `ci $0, ${value} / ci $3, ${address} / st $3`;
const TINY = { dataCacheWords: 8, lineWords: 4 };

describe("a data cache", () => {
  test.each([
    ["misses once for a line", loads(0, 1, 2, 3), {}, { hits: 3, compulsory: 1 }],
    ["loses a line to another of its set", loads(0, 8, 0), {}, { compulsory: 2, conflict: 1 }],
    ["keeps both with two ways", loads(0, 8, 0), { ways: 2 }, { misses: 2 }],
    ["cannot keep three lines in two", loads(0, 4, 8, 0), { ways: 2 }, { compulsory: 3, capacity: 1 }],
    ["keeps the line last used under LRU", loads(0, 4, 0, 8, 0), { ways: 2 }, { hits: 2 }],
    ["and drops the first in under FIFO", loads(0, 4, 0, 8, 0), { ways: 2, replacement: "fifo" }, { hits: 1 }],
    [
      "fills nothing for a store that goes through",
      `${store(0, 7)} / ${loads(0)}`,
      { storePolicy: "through" },
      { misses: 2, fills: 1 },
    ],
  ])("%s", (_, source, design, counts) => {
    expect(run(program(`${source} / sys 0`), { ...TINY, ...design }).caches.data).toMatchObject(counts);
  });

  test("charges a fill and a write-back to the word that missed, and nothing for what is dirty at the end", () => {
    const { stallSites, memory } = run(program(`${store(0, 7)} / ${store(8, 9)} / sys 0`), {
      ...TINY,
      memoryDelay: 10,
    });
    expect(stallSites.map(({ line, cause, cycles }) => [line, cause, cycles])).toEqual([
      [3, "dataMiss", 10],
      [6, "dataMiss", 10],
      [6, "writeBack", 10],
    ]);
    expect(memory).toEqual({ 0: 7, 8: 9 });
  });
});

test("a text miss freezes the pipeline with its word in Read", () => {
  const pipeline = stepper(program("pre 0 / sys 0"), { textCacheWords: 8, lineWords: 1 });
  const frozen = Array.from({ length: 14 }, () => pipeline.step()).filter((record) => record.frozen);
  expect(frozen.map(({ cycle }) => cycle)).toEqual([2, 3, 4, 5, 7, 8, 9, 10]);
  for (const { lost, stages } of frozen) expect(lost).toMatchObject({ cause: "textMiss", id: stages[1].word.id });
});

test("rows, JSON and the summary give the misses", async () => {
  const conflict = program(`${loads(0, 8, 0, 1)} / sys 0`);
  const { rows } = await sweep(conflict, TINY);
  expect(rows[0]).toMatchObject({
    memoryStalls: 12,
    dataMisses: 3,
    dataConflict: 1,
    dataMissRate: 0.75,
    textMisses: null,
  });
  expect(JSON.parse(JSON.stringify(run(conflict, TINY)))).toMatchObject({
    stalls: { memory: 12 },
    caches: { data: { accesses: 4, misses: 3 }, text: null },
  });
});

test("a bank of caches counts as each would alone, over more than a chunk of accesses", () => {
  const accesses: Access[] = Array.from({ length: 30_000 }, (_, index) => [
    (((index * index) % 4093) >> 3) % 97,
    index % 3 === 0,
  ]);
  const plans = fc
    .sample(anyCachedDesign, seeded(16))
    .flatMap((design) => memoryOf(parseDesign(design)).dataCache ?? []);
  const bank = new CacheBank(plans);
  for (const [address, stores] of accesses) bank.access(address, Number(stores));
  const counts = bank.counts();
  for (const plan of plans) expect(counts.get(cacheKey(plan))).toMatchObject(plainCounts(plan, accesses));
});

describe("the model against the reference behind plain caches", () => {
  const agrees = fc.property(anyConflictProgram, anyCachedDesign, (random, options) => {
    const actual = run(random, { ...options, interlocks: true }, { maxCycles: 20_000 });
    const reference = new Reference(actual.program, actual.design);
    const [fetches, accesses]: Access[][] = [[], []];
    while (reference.machine.running) {
      reference.step();
      const { address, word, acc0, acc1, reg0, reg1 } = reference.execution;
      const slots = [
        [word.op0, acc0, reg0],
        [word.op1, acc1, reg1],
      ];
      fetches.push([address, false]);
      for (const [op, acc] of slots) if (op === Op.li || op === Op.lf) accesses.push([acc & 0xffff, false]);
      for (const [op, , reg] of slots) if (op === Op.st) accesses.push([reg & 0xffff, true]);
    }
    const { dataCache, textCache } = memoryOf(actual.design);
    expect(actual.memory).toEqual(reference.outcome().memory);
    expect(actual.caches).toMatchObject({
      data: dataCache && plainCounts(dataCache, accesses),
      text: textCache && plainCounts(textCache, fetches),
    });
  });
  const options = { ...seeded(80), endOnFailure: true };
  afterEach(() => vi.restoreAllMocks());

  test("agrees on memory, and on misses of each kind", () => fc.assert(agrees, options));

  const { copy } = DataCache.prototype;
  function copyOnlyInwards(this: DataCache, ...args: Parameters<typeof copy>) {
    if (args[2] !== this.main) copy.apply(this, args);
  }

  test.each([
    ["a dirty line that is dropped", DataCache.prototype, "copy", copyOnlyInwards],
    ["a wrong path that fills a line", FrontEnd.prototype, "willRedirect", () => false],
    ["a stale order of use", Directory.prototype, "renew", () => {}],
  ])("catches %s", (_, prototype, method, faulty) => {
    vi.spyOn(prototype, method).mockImplementation(faulty);
    expect(fc.check(agrees, options).errorInstance).toMatchObject({ name: "AssertionError" });
  });
});
