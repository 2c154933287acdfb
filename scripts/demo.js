// The main job through the real command: encode a file, overwrite most of the encoding, get the file back.
import { radiusBounds } from "../dist/core.js";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { packageFolder } from "./workspace.js";

const COMMAND = join(packageFolder("cli"), "bin/dallr.js");
const SAMPLE_BYTES = 16 * 2 ** 20;
const DAMAGE = 0.55;
const BAR = 40;

const folder = mkdtempSync(join(tmpdir(), "dallr-demo-"));
const interrupt = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupt.abort());

/** Runs the command in the scratch folder, and returns its output if that is JSON. */
async function dallr(...args) {
  const json = args.includes("--json");
  if (!json) console.log(`\n$ dallr ${args.join(" ")}`);
  const stdio = ["ignore", json ? "pipe" : "inherit", "inherit"];
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd: folder, stdio, signal: interrupt.signal });
  const [[status], output] = await Promise.all([once(child, "close"), json && text(child.stdout)]);
  if (status !== 0) throw new Error(`dallr ${args[0]} failed.`);
  return json ? JSON.parse(output) : undefined;
}

async function chooseFile(given) {
  if (given === undefined) {
    const sample = createReadStream(process.execPath, { end: SAMPLE_BYTES - 1 });
    await pipeline(sample, createWriteStream(join(folder, "original.bin")));
    console.log(`\nThe file is the start of ${process.execPath}. For one of yours: npm run demo -- FILE`);
    return "original.bin";
  }
  // npm runs scripts from the root, and keeps the caller's folder in INIT_CWD.
  const path = resolve(process.env.INIT_CWD ?? ".", given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error(`${path} is not a file.`);
  return path;
}

async function sameBytes(first, second) {
  if (statSync(first).size !== statSync(second).size) return false;
  const other = await open(second);
  try {
    for await (const chunk of createReadStream(first)) {
      const { buffer } = await other.read(Buffer.alloc(chunk.length));
      if (!buffer.equals(chunk)) return false;
    }
    return true;
  } finally {
    await other.close();
  }
}

function showRadii({ rate, provenRadius, expectedRadius }, damage) {
  const { unique, johnson, capacity } = radiusBounds(rate);
  const rows = [
    ["proven for any damage", provenRadius],
    ["unique decoding bound", unique],
    ["Johnson bound", johnson],
    ["THIS RUN", damage, "#"],
    ["expected for random damage", expectedRadius],
    ["capacity bound", capacity],
  ];
  console.log(`\nShare of symbols overwritten, at rate ${rate.toFixed(3)}:`);
  for (const [name, share, mark = "-"] of rows.sort((a, b) => a[1] - b[1])) {
    const percent = `${(100 * share).toFixed(1)}%`;
    console.log(`  ${name.padEnd(27)}${percent.padStart(6)}  ${mark.repeat(Math.round(share * BAR))}`);
  }
}

try {
  const file = await chooseFile(process.argv[2]);
  await dallr("encode", file, "-o", "encoded.dallr", "--rate", "0.25");
  const info = await dallr("info", "encoded.dallr", "--json");
  // A small file gets a short code, which may survive less.
  const fraction = Math.min(DAMAGE, info.expectedRadius);
  await dallr("corrupt", "encoded.dallr", "-o", "damaged.dallr", "--fraction", String(fraction));
  rmSync(join(folder, "encoded.dallr"));
  await dallr("decode", "damaged.dallr", "-o", "recovered.bin");

  const recovered = join(folder, "recovered.bin");
  if (!(await sameBytes(resolve(folder, file), recovered))) throw new Error("The recovered file differs.");
  const { size } = statSync(recovered);
  showRadii({ ...info, rate: size / info.encodedBytes }, Math.round(fraction * info.symbols) / info.symbols);
  console.log(`\nAll ${size.toLocaleString("en")} recovered bytes are identical to the original's.`);
} catch (error) {
  console.error(interrupt.signal.aborted ? "Interrupted." : error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
