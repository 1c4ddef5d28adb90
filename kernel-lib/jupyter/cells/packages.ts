import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

export const LIBRARY = "tacky-lab";

/** Whether a package is installed in `folder` or above it. */
export function isInstalled(name: string, folder: string, exists: (path: string) => boolean = existsSync): boolean {
  if (exists(join(folder, "node_modules", name))) return true;
  return dirname(folder) !== folder && isInstalled(name, dirname(folder), exists);
}
