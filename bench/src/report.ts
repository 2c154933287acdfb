import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import type { JudgedRow } from "./section.js";

export function hardware(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  const processor = cpus()[0]?.model.trim() ?? "unknown processor";
  return `${processor}, ${availableParallelism()} cores, ${memory} GiB, ${type()} ${machine()}, Node ${process.versions.node}`;
}

function show(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

function cells({ work, figure, unit, peer, ratio, target, met }: JudgedRow): string[] {
  const bound = target && ("atLeast" in target ? `≥ ${show(target.atLeast)}` : `≤ ${show(target.atMost)}`);
  return [
    work,
    `${show(figure)} ${unit}`.trim(),
    peer?.name ?? "",
    peer ? ("install" in peer ? "not installed" : `${show(peer.figure)} ${unit}`.trim()) : "",
    ratio === undefined ? "" : `${show(ratio)}×`,
    bound ? bound + (peer ? "×" : "") : "",
    met === undefined ? "" : met ? "yes" : "NO",
  ];
}

/** A section as Markdown that also reads well on a terminal. Columns that it does not use are left out. */
export function formatSection(title: string, rows: readonly JudgedRow[]): string {
  const body = rows.map(cells);
  const table = [["Work", "dallr", "Peer", "Peer's figure", "Ratio", "Target", "Met"], ...body].map((line) =>
    line.filter((_, column) => body.some((row) => row[column] !== "")),
  );
  const widths = table[0].map((_, column) => Math.max(...table.map((line) => line[column].length)));
  table.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const lines = table.map((line) => `| ${line.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`);
  const notes = rows.flatMap(({ note, peer }) => [
    ...(note ? [note] : []),
    ...(peer && "install" in peer ? [`To compare with ${peer.name}: \`${peer.install}\``] : []),
  ]);
  return [`## ${title}`, lines.join("\n"), ...new Set(notes)].join("\n\n");
}
