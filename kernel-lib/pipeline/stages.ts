export type StageName = "fetch" | "read" | "execute" | "execute2" | "execute3" | "write";

export const STAGE_TITLES: Readonly<Record<StageName, string>> = {
  fetch: "Fetch",
  read: "Read",
  execute: "Execute",
  execute2: "Execute 2",
  execute3: "Execute 3",
  write: "Write",
};

/** A stage, and the latch that holds its input. */
export interface Stage {
  readonly name: StageName;
  readonly title: string;
  /** The cycles of Execute that a word has behind it on arriving here: 0 in Execute, and negative before it. */
  readonly position: number;
}

const FRONT_END: readonly StageName[] = ["fetch", "read"];
const EXECUTE_STAGES: readonly StageName[] = ["execute", "execute2", "execute3"];

export function stagesOf(executeStages: number): Stage[] {
  const names: StageName[] = [...FRONT_END, ...EXECUTE_STAGES.slice(0, executeStages), "write"];
  return names.map((name, index) => ({ name, title: STAGE_TITLES[name], position: index - FRONT_END.length }));
}
