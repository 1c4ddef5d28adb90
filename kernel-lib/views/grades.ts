import { figuresOf, type Grade, type Grades, STATUSES } from "../check/grading/grade.js";
import { counted, escapeMarkup, grouped, listed } from "../common/format.js";
import { type Block, blocksView, type Table } from "./blocks.js";
import { checkView } from "./check.js";
import { ACCENT, FAINT, INK, MUTED, PALE, PAPER } from "./palette.js";
import { MONO, SANS, shortened } from "./typography.js";
import type { View } from "./view.js";

const STYLE = `
body { font: 15px/1.45 ${SANS}; color: ${INK}; background: ${PAPER}; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
h1, h2, p, td { overflow-wrap: anywhere; }
h2 { font-size: 1.15rem; margin: 2rem 0 0.5rem; padding-top: 1rem; border-top: 1px solid ${PALE}; }
h2 small { color: ${MUTED}; font-weight: normal; }
a { color: ${ACCENT}; }
svg { max-width: 100%; height: auto; }
table { border-collapse: collapse; margin: 0.75rem 0; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid ${PALE}; vertical-align: top; }
#class td:not(:first-child, :last-child) { white-space: nowrap; }
pre, code { font: 13px/1.4 ${MONO}; }
pre { background: ${FAINT}; padding: 0.6rem 0.8rem; overflow-x: auto; }
summary { cursor: pointer; color: ${MUTED}; }`;

export function gradesView(grades: Grades): View {
  return blocksView([{ heading: classSummary(grades) }, gradesTable(grades)]);
}

export function classSummary({ grades }: Grades): string {
  const counts = STATUSES.flatMap((status) => {
    const { length } = grades.filter((grade) => grade.status === status);
    return length > 0 ? `${grouped(length)} ${status.replace("-", " ")}` : [];
  });
  return `${counted(grades.length, "submission")}: ${listed(counts)}.`;
}

export function gradesTable({ grades }: Grades): Table {
  const figures = ["Failures", "Programs passed", "Workloads", "Cycles", "IPC"].map((title) => ({
    title,
    kind: "number" as const,
  }));
  return {
    columns: [{ title: "Submission" }, { title: "Status", kind: "term" }, ...figures, { title: "Missing" }],
    rows: grades.map((grade) => {
      const { failures, programsPassed, workloads, cycles, ipc } = figuresOf(grade);
      const counts = [failures, programsPassed, workloads, cycles].map((count) =>
        count === null ? "" : grouped(count),
      );
      return [
        shortened(grade.submission, 60),
        grade.status,
        ...counts,
        ipc?.toFixed(3) ?? "",
        grade.missing.join(", "),
      ];
    }),
  };
}

/** A whole page. It has no script, and its policy lets it load and run nothing. */
export function gradesPage(grades: Grades, chart: View): string {
  // The text of a cell is escaped, so these tags can only be the table's own.
  let row = 0;
  const table = blocksView([gradesTable(grades)]).html?.replace(
    /(<tr><td[^>]*>)(.*?)(<\/td>)/gs,
    (_, opening, name, closing) => `${opening}<a href="#team-${++row}">${name}</a>${closing}`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Grades</title>
<style>${STYLE}
</style>
</head>
<body>
<main>
<h1>Grades</h1>
${chart.svg}
<div id="class">${table}</div>
${grades.grades.map(teamSection).join("\n")}
</main>
</body>
</html>
`;
}

function teamSection(grade: Grade, index: number): string {
  const { submission, status, reason, missing, core, specification, notes, report } = grade;
  const prose = (text: string): Block[] => {
    const [paragraph, ...rest] = text.split("\n");
    return [{ paragraph }, ...(rest.length > 0 ? [{ code: rest.join("\n") }] : [])];
  };
  const encoding = specification === null ? "the class's encoding" : specification;
  const sentences = [
    reason,
    core.length > 0 && `Checked: ${listed(core)}${report ? `, with ${encoding}` : ""}.`,
    missing.length > 0 && `Missing: ${listed(missing)}.`,
    ...notes,
  ];
  const { html } = blocksView(sentences.flatMap((sentence) => (sentence ? prose(sentence) : [])));
  const details = report
    ? `<details${report.failures.length > 0 ? " open" : ""}><summary>The check's report</summary>\n${checkView(report).html}\n</details>`
    : "";
  return `<section id="team-${index + 1}">
<h2><bdi>${escapeMarkup(submission)}</bdi> <small>${status}</small></h2>
${html}
${details}
</section>`;
}
