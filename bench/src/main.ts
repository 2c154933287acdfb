import { Argument, Command } from "commander";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatSection, hardware } from "./report.js";
import { judge, type JudgedRow, type Section } from "./section.js";
import { erasure } from "./sections/erasure.js";
import { kernel } from "./sections/kernel.js";
import { listDecoding } from "./sections/list-decoding.js";
import { presets } from "./sections/presets.js";
import { reedSolomonBlocks } from "./sections/reed-solomon.js";

const SECTIONS: readonly Section[] = [kernel, erasure, reedSolomonBlocks, presets, listDecoding];

async function run(names: string[], { json = false, quick = false }): Promise<void> {
  const chosen = SECTIONS.filter(({ name }) => names.length === 0 || names.includes(name));
  const sections: { name: string; title: string; rows: JudgedRow[] }[] = [];
  if (!json) console.log(`${hardware()}${quick ? " (quick mode: rough figures)" : ""}`);
  for (const section of chosen) {
    const { name, title } = section;
    const scratch = mkdtempSync(join(tmpdir(), "dallr-bench-"));
    try {
      const rows = (await section.run({ quick, scratch })).map(judge);
      sections.push({ name, title, rows });
      if (!json) console.log(`\n${formatSection(title, rows)}`);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
  if (json) console.log(JSON.stringify({ hardware: hardware(), quick, sections }, undefined, 2));
}

await new Command("npm run bench --")
  .description(
    "Measures dallr beside its peers. A wrong output fails the run; a missed target is only reported.",
  )
  .addArgument(
    new Argument("[sections...]", "what to run, by default all").choices(SECTIONS.map(({ name }) => name)),
  )
  .option("--json", "print the figures as JSON")
  .option("--quick", "use smaller sizes and fewer runs")
  .action(run)
  .parseAsync();
