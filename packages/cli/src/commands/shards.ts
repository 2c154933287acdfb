import type { Command } from "commander";
import { joinShards, splitFile } from "../api.js";
import type { Joined, Split, SplitOptions } from "../shards/types.js";
import type { Choice, Findings, Overwrite } from "../types.js";
import { percent, size } from "../units.js";
import { OPTIONS, type Reporting } from "./options.js";
import { attended, report } from "./terminal.js";
import { placeOf } from "./text.js";
import { parseCount } from "./values.js";

function splitText(
  { fileBytes, shards, shardBytes, rate, badShards, lostShards }: Split,
  output: string,
): string[] {
  const further = lostShards > badShards ? ` If none is altered, any ${lostShards} may be lost.` : "";
  return [
    `Split ${size(fileBytes)} into ${output}: ${shards} shards of ${size(shardBytes)}, rate ${rate.toPrecision(3)}.`,
    `Any ${badShards} of the ${shards} shards may be lost or altered.${further}`,
  ];
}

function joinedText({ files }: Findings<Joined>): string[] {
  return files.flatMap(({ path, bytes, sha256, agreement, agreeingSymbols, disagreeingShards }) => [
    `Recovered ${placeOf(path)}: ${size(bytes)}, SHA-256 ${sha256.slice(0, 16)}, agrees with ${percent(agreement)} of the shards (${agreeingSymbols} of ${agreeingSymbols + disagreeingShards.length}).`,
    ...(disagreeingShards.length > 0 ? ["These are missing or disagree with it:"] : []),
    ...disagreeingShards.map((name) => `  ${name}`),
  ]);
}

export function addSplit(program: Command): void {
  program
    .command("split")
    .description("spread a file over shards, most of which may be lost or altered")
    .argument("<FILE>", "the file, or - for standard input")
    .requiredOption("-o, --output <DIR>", "a new or empty directory for the shards")
    .option("--shards <N>", "how many, from 2 to 1024 (default: 32)", parseCount(2))
    .addOption(OPTIONS.rate())
    .addOption(OPTIONS.force())
    .addOption(OPTIONS.json())
    .action(async (file: string, options: SplitOptions & Overwrite & Reporting) => {
      const split = await attended((watch) => splitFile(file, options.output, { ...options, ...watch }));
      report(options, split, splitText(split, options.output));
    });
}

export function addJoin(program: Command): void {
  program
    .command("join")
    .description("get the file back from its shards, and name the bad ones")
    .argument("<DIR>", "the directory of shards")
    .addOption(
      OPTIONS.output("the result, or - for standard output; several results go to OUT.1, OUT.2, ..."),
    )
    .addOption(OPTIONS.candidate("of several results, write only this one, counted from 1"))
    .addOption(OPTIONS.force())
    .addOption(OPTIONS.json())
    .action(async (directory: string, options: Choice & Overwrite & Reporting) => {
      const findings = await attended((watch) =>
        joinShards(directory, options.output, { ...options, ...watch }),
      );
      report(options, findings, joinedText(findings));
    });
}
