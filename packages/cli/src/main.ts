import { readFileSync } from "node:fs";
import type { ErrorCode } from "@dallr/core";
import { Command, CommanderError } from "commander";
import { addDecode, addPrepare, addRead, addRepair, addVerify } from "./commands/decoding.js";
import { addCorrupt, addEncode, addInfo, addPlan } from "./commands/encoding.js";
import { addJoin, addSplit } from "./commands/shards.js";
import { failure } from "./files/failures.js";

const COMMANDS = [
  addEncode,
  addDecode,
  addVerify,
  addRepair,
  addPrepare,
  addRead,
  addSplit,
  addJoin,
  addInfo,
  addPlan,
  addCorrupt,
];

/** The failures that exit with 1. All others are the caller's to mend, and exit with 2. */
const NOTHING_RECOVERED: readonly ErrorCode[] = ["uncorrectable", "unknown-format", "system-failure"];

const EPILOGUE = `
Example:
  dallr encode photo.jpg -o photo.dallr --rate 1/4
  dallr corrupt photo.dallr -o damaged.dallr --fraction 52%
  dallr decode damaged.dallr -o recovered.jpg

Exit status: 0 done, 1 nothing was recovered or written, 2 a wrong call.`;

function complain(cause: string): void {
  process.stderr.write(`dallr: ${cause.trim().replace(/\s*\n\s*/g, " ")}\n`);
}

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  version: string;
};
const program = new Command("dallr")
  .description("Encode a file, lose more than half of it without knowing which half, and get it back.")
  .version(manifest.version)
  .addHelpText("after", EPILOGUE)
  .configureOutput({ outputError: (text) => complain(text.replace(/^error: /, "")) })
  .exitOverride();
for (const add of COMMANDS) add(program);

process.stdout.on("error", (error) => {
  complain(failure(error, "write standard output").message);
  process.exitCode = 1;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const { code, message } = failure(error);
    complain(message);
    process.exitCode = NOTHING_RECOVERED.includes(code) ? 1 : 2;
  }
}
