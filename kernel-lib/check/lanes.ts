// Shares a batch of programs among the processors.
import type { TestCase } from "./programs/test-case.js";

/** Less work than this, in words, is done sooner than another simulator starts. */
const LEAST_WORDS = 300;
/** What loading a program and reading its results costs, in words. */
const WORDS_PER_PROGRAM = 10;

/** Lanes of about equal work, each in the tests' order. `alone`: every test starts a simulator anyway. */
export function lanesOf(tests: readonly TestCase[], processors: number, alone: boolean): TestCase[][] {
  const work = ({ steps }: TestCase): number => steps.length + (alone ? LEAST_WORDS : WORDS_PER_PROGRAM);
  const total = tests.reduce((sum, test) => sum + work(test), 0);
  const count = Math.max(1, Math.min(processors, tests.length, Math.floor(total / LEAST_WORDS)));
  const lanes = Array.from({ length: count }, () => ({ work: 0, tests: new Set<TestCase>() }));
  for (const test of [...tests].sort((a, b) => work(b) - work(a))) {
    const lightest = lanes.reduce((least, lane) => (lane.work < least.work ? lane : least));
    lightest.work += work(test);
    lightest.tests.add(test);
  }
  return lanes.map((lane) => tests.filter((test) => lane.tests.has(test)));
}

/** As `Promise.all`, but nothing is still running when it rejects. */
export async function allFinished<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
