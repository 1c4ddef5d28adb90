export function hex(value: number, digits: number = 4): string {
  return value.toString(16).padStart(digits, "0");
}

/** With thousands separators, and the same in every locale, so that saved results compare. */
export function grouped(value: number): string {
  return value.toLocaleString("en-US");
}

export function percent(fraction: number, decimals: number = 1): string {
  return `${(100 * fraction).toFixed(decimals)}%`;
}

/** "1 cycle", "2 cycles". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a", "a or b", "a, b or c". */
export function listed(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Text as it may stand in HTML or SVG, between tags or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return printable(text)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

/** Replaces control characters, which XML refuses and terminals obey. Tabs and newlines stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "\ufffd");
}
