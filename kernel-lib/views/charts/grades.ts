import { figuresOf, type Grade, type Grades, STATUSES } from "../../check/grading/grade.js";
import { counted } from "../../common/format.js";
import { classSummary, gradesTable } from "../grades.js";
import { ACCENT, INK, STRONG } from "../palette.js";
import { shortened } from "../typography.js";
import type { View } from "../view.js";
import { renderChart } from "./render.js";
import { chartText } from "./text-bars.js";
import { rounded, rowAxis, titled } from "./theme.js";

const TITLE = "The class";

export function classChartView(grades: Grades): Promise<View> {
  const ranked = grades.grades
    .map((grade) => ({ grade, ...figuresOf(grade) }))
    .sort(
      (a, b) =>
        STATUSES.indexOf(a.grade.status) - STATUSES.indexOf(b.grade.status) ||
        (b.ipc ?? 0) - (a.ipc ?? 0) ||
        (a.failures ?? 0) - (b.failures ?? 0),
    );
  const values = ranked.map(({ grade, ipc }, row) => ({
    row,
    ipc: rounded(ipc ?? 0),
    label: ipc?.toFixed(2) ?? labelOf(grade),
    passed: grade.status === "passed",
  }));
  const names = ranked.map(({ grade }) => shortened(grade.submission, 36));
  const sentences = [classSummary(grades), "Only a core that passed has its speed measured."];
  const spec = {
    title: titled(TITLE, sentences),
    data: { values },
    width: 480,
    height: { step: 20 },
    encoding: {
      y: { field: "row", type: "ordinal", axis: rowAxis(names, null) },
      x: {
        field: "ipc",
        type: "quantitative",
        scale: { domain: [0, Math.max(1, ...values.map(({ ipc }) => ipc))], nice: true },
        axis: { title: "IPC, geometric mean over the workloads (higher is better)", tickCount: 6, grid: false },
      },
    },
    layer: [
      { mark: { type: "bar", color: STRONG } },
      {
        mark: { type: "text", align: "left", dx: 4, fontSize: 11 },
        encoding: {
          text: { field: "label" },
          color: { condition: { test: "datum.passed", value: INK }, value: ACCENT },
        },
      },
    ],
  };
  return renderChart(spec, chartText(TITLE, sentences, [gradesTable(grades)]));
}

function labelOf({ status, report }: Grade): string {
  if (status === "passed") return "passed, and ran no workload";
  return status === "failed" && report ? counted(report.failures.length, "failure") : status.replace("-", " ");
}
