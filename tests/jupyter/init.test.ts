import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder, tacky } from "../support/cli.js";

const TOUR = "01-tour.ipynb";

describe("tacky init", () => {
  it("copies every starter notebook into a new folder", () => {
    const folder = join(scratchFolder(), "new", "lab");
    expect(tacky(["init", folder]).status).toBe(0);
    expect(readdirSync(folder)).toEqual(
      readdirSync(packagePath("notebooks")).filter((name) => name.endsWith(".ipynb")),
    );
    expect(readFileSync(join(folder, TOUR), "utf8")).toBe(readFileSync(packagePath("notebooks", TOUR), "utf8"));
  });

  it("keeps a notebook that is already there, and says so", () => {
    const folder = scratchFolder({ [TOUR]: "my work" });
    expect(tacky(["init", folder]).stdout).toContain(`Kept ${join(folder, TOUR)}`);
    expect(readFileSync(join(folder, TOUR), "utf8")).toBe("my work");
  });
});
