import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { withWorkspace } from "../src/files/workspace.js";
import { JOBS } from "../src/jobs/index.js";

export const BIN = fileURLToPath(new URL("../bin/dallr.js", import.meta.url));
export const KIB = 1024;

export function noise(length, seed = 0) {
  return createHash("shake128", { outputLength: length }).update(`${seed}`).digest();
}

export function sha256(bytes) {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Runs a job on this thread alone, straight from the source. */
export function run(name, request) {
  const host = { progress() {}, creating: (_path, create) => create() };
  return withWorkspace(host, (workspace) => JOBS[name]({ threads: 1, ...request }, workspace));
}

/** The DallrError that an action throws. */
export function failureOf(action) {
  try {
    action();
  } catch (error) {
    if (error.name === "DallrError") return error;
    throw error;
  }
  throw new Error("it did not fail");
}

/** A directory that lasts for one test, and shorthands for jobs and commands on files in it. */
export function sandbox() {
  const directory = mkdtempSync(join(tmpdir(), "dallr-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const path = (name) => join(directory, name);
  const get = (name) => readFileSync(path(name));
  const put = (name, bytes) => {
    writeFileSync(path(name), bytes);
    return path(name);
  };
  return {
    directory,
    path,
    get,
    put,
    encode(bytes, options = {}) {
      const info = run("encode", {
        input: put("plain", bytes),
        output: path("encoded"),
        force: true,
        ...options,
      });
      return { ...info, bytes: get("encoded") };
    },
    /** The files recovered from these copies, each with its contents. */
    decode(...copies) {
      const inputs = copies.map((bytes, i) => put(`copy ${i}`, bytes));
      const { files } = run("decode", { inputs, output: path("decoded"), force: true });
      return files.map((file) => ({ ...file, contents: readFileSync(file.path) }));
    },
    /** Runs the built command to its end. */
    dallr(args, options = {}) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
        cwd: directory,
        maxBuffer: 64 * KIB * KIB,
        ...options,
      });
      return { status, stdout, text: stdout?.toString(), stderr: stderr.toString() };
    },
    start: (args) => spawn(process.execPath, [BIN, ...args], { cwd: directory }),
  };
}

/** A copy of an encoding in which `change(symbol, index)` has had its way with each symbol. */
export function withSymbols({ bytes, symbols, symbolBytes }, change) {
  const copy = Buffer.from(bytes);
  for (let i = 0; i < symbols; i++) change(copy.subarray(i * symbolBytes, (i + 1) * symbolBytes), i);
  return copy;
}

/** A copy of an encoding with noise in the symbols that `hit` names. */
export function overwritten(encoded, hit, seed = 0) {
  return withSymbols(encoded, (symbol, i) => hit(i) && symbol.set(noise(symbol.length, `${seed} ${i}`)));
}

/** The number of symbols whose payload is the same in both. */
export function samePayloads({ bytes, symbols, symbolBytes }, damaged) {
  const payload = (file, i) => file.subarray(i * symbolBytes + 24, (i + 1) * symbolBytes);
  return Array.from({ length: symbols }, (_, i) => payload(bytes, i).equals(payload(damaged, i))).filter(
    Boolean,
  ).length;
}
