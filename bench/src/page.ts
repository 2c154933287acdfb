import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drawChart } from "./plots.js";
import { formatResults, hardware } from "./report.js";
import type { JudgedRow, Results } from "./section.js";

const pageIn = (docs: string): string => join(docs, "benchmarks.md");

/** The page before a section's figures, and after them. It throws if the page has no place for them. */
export function aroundSection(docs: string, name: string): [string, string] {
  const page = readFileSync(pageIn(docs), "utf8");
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const [from, to] = [page.indexOf(opening), page.indexOf(closing)];
  if (from < 0 || to < from) throw new Error(`${pageIn(docs)} lacks the markers ${opening} and ${closing}`);
  return [page.slice(0, from + opening.length), page.slice(to)];
}

/** Replaces one section's figures and plots. Without results it records a failure, so no stale figure stays. */
export function writeSection(docs: string, name: string, results?: Results<JudgedRow>): void {
  const charts = results?.charts ?? [];
  const blocks = [
    results ? formatResults(results) : "**This section failed, and has no figures.**",
    ...charts.map((chart) => `![${chart.title}](images/${chart.name}.svg)`),
    `_${hardware()}; ${new Date().toISOString().slice(0, 10)}._`,
  ];
  const [before, after] = aroundSection(docs, name);
  writeFileSync(pageIn(docs), [before, ...blocks, after].join("\n\n"));
  mkdirSync(join(docs, "images"), { recursive: true });
  for (const chart of charts) writeFileSync(join(docs, "images", `${chart.name}.svg`), drawChart(chart));
}
