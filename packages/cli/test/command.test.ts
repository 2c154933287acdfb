import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { decodeFile, encodeFile } from "../dist/index.js";
import { BIN, failureOf, KIB, noise, overwritten, run, sandbox, sha256 } from "./support.js";

const posix = process.platform !== "win32";

function expectFailure({ status, stderr, text }, expected, cause) {
  expect(stderr).toMatch(/^dallr: [^\n]+\n$/);
  expect(stderr).toMatch(cause);
  expect({ status, text }).toEqual({ status: expected, text: "" });
}

describe("the command", () => {
  it("does the main job, on paths with spaces and accents", () => {
    const { dallr, put, get } = sandbox();
    const file = noise(300 * KIB);
    put("été à Zürich.bin", file);
    expect(dallr(["encode", "été à Zürich.bin", "-o", "codé 1", "--rate", "1/4"]).status).toBe(0);
    const info = JSON.parse(dallr(["info", "codé 1", "--json"]).text);
    expect(info.symbols * info.symbolBytes).toBe(get("codé 1").length);
    expect(info.provenRadius).toBeLessThan(info.expectedRadius);
    dallr(["corrupt", "codé 1", "-o", "abîmé", "--fraction", "52%", "--seed", "3"]);
    const { status, text } = dallr(["decode", "abîmé", "-o", "revenu", "--memory", "128 MiB", "--json"]);
    expect(status).toBe(0);
    expect(JSON.parse(text).files).toMatchObject([{ path: "revenu", agreement: expect.closeTo(0.48) }]);
    expect(get("revenu").equals(file)).toBe(true);

    dallr(["prepare", "abîmé", "-o", "d.json"]);
    const read = dallr([
      "read",
      "abîmé",
      "--descriptor",
      "d.json",
      "--offset",
      "100K",
      "--length",
      "4096",
      "--stats",
    ]);
    expect(read.stdout.equals(file.subarray(100 * KIB, 104 * KIB))).toBe(true);
    expect(read.stderr).toMatch(/touched \d+ of \d+/);
    expect(dallr(["verify", "abîmé"]).text).toMatch(/damage +52%/);
  });

  it("streams from standard input and to standard output, with its reports on standard error", () => {
    const box = sandbox();
    const file = noise(200 * KIB);
    const encoded = box.dallr(["encode", "-", "-o", "-"], { input: file });
    expect(encoded.stdout.equals(box.encode(file).bytes)).toBe(true);
    const decoded = box.dallr(["decode", "encoded", "-o", "-"]);
    expect(decoded.stdout.equals(file)).toBe(true);
    expect(decoded.stderr).toMatch(/^Recovered/);
  });

  it("fails in one line, with 1 if nothing is recovered and 2 for a wrong call", () => {
    const { dallr, encode, put } = sandbox();
    put(
      "ruined",
      overwritten(encode(noise(3000)), (i) => i % 5 > 0),
    );
    expectFailure(dallr(["decode", "ruined", "-o", "out"]), 1, /nothing was recovered/);
    expectFailure(dallr(["info", "plain"]), 1, /no dallr encoding/);
    expectFailure(dallr(["decode", ".", "-o", "out"]), 2, /is a directory/);
    expectFailure(dallr(["decode", "encoded", "-o", "out", "--memory", "1M"]), 2, /at least \d+ MiB/);
    expectFailure(dallr(["encode", "plain", "-o", "out", "--rate", "4"]), 2, /between 0 and 1/);
    expectFailure(dallr(["decdoe"]), 2, /Did you mean decode/);
    expect(dallr(["--version"])).toMatchObject({ status: 0, text: expect.stringMatching(/^\d+\.\d+\.\d+/) });
  });
});

describe("outputs", () => {
  it("replace a file only by force, and an input or a directory never", () => {
    const box = sandbox();
    const { bytes } = box.encode(noise(100));
    const decode = (name, force) =>
      run("decode", { inputs: [box.path("encoded")], output: box.path(name), force });
    chmodSync(box.put("precious", "keep"), 0o600);
    linkSync(box.path("encoded"), box.path("alias"));
    mkdirSync(box.path("folder"));
    expect(failureOf(() => decode("precious")).message).toMatch(/--force/);
    expect(failureOf(() => decode("alias", true)).message).toMatch(/also an input/);
    expect(failureOf(() => decode("folder", true)).message).toMatch(/is a directory/);
    expect(failureOf(() => decode("absent/out")).code).toBe("unusable-path");
    expect(box.get("precious").toString()).toBe("keep");
    decode("precious", true);
    expect(box.get("precious")).toEqual(noise(100));
    if (posix) expect(statSync(box.path("precious")).mode & 0o777).toBe(0o600);
    expect(box.get("encoded").equals(bytes)).toBe(true);
    expect(readdirSync(box.directory).sort()).toEqual(["alias", "encoded", "folder", "plain", "precious"]);
  });

  it.runIf(posix).each(["SIGINT", "SIGTERM", "SIGKILL"])("do not appear after %s", async (signal) => {
    const box = sandbox();
    box.put("plain", Buffer.alloc(32 * KIB * KIB));
    const child = box.start(["encode", "plain", "-o", "out", "--threads", "2"]);
    const ended = once(child, "exit");
    while (readdirSync(box.directory).length === 1 && child.exitCode === null) await setTimeout(5);
    child.kill(signal);
    expect(await ended).toEqual([null, signal]);
    const left = readdirSync(box.directory).filter(
      (name) => signal !== "SIGKILL" || !name.endsWith(".partial"),
    );
    expect(left).toEqual(["plain"]);
  });

  it.runIf(posix)("leave nothing behind when there is no room for them", () => {
    const box = sandbox();
    box.encode(noise(300 * KIB));
    for (const args of ["decode encoded -o out", "encode plain -o out"]) {
      const limited = ["-c", `ulimit -f 100; exec "$0" "$1" ${args}`, process.execPath, BIN];
      const { status, stderr, stdout } = spawnSync("sh", limited, { cwd: box.directory, encoding: "utf8" });
      expectFailure({ status, stderr, text: stdout }, 1, /cannot write "out"/);
      expect(readdirSync(box.directory).sort()).toEqual(["encoded", "plain"]);
    }
  });
});

it("fails, and does not hang, when a helper thread dies", () => {
  const box = sandbox();
  box.encode(noise(100 * KIB));
  box.put("sabotage.cjs", 'if (require("node:worker_threads").workerData?.bell) process.exit(3);');
  const env = { ...process.env, NODE_OPTIONS: "--require ./sabotage.cjs" };
  expectFailure(
    box.dallr(["decode", "encoded", "-o", "out", "--threads", "2"], { env }),
    1,
    /worker thread ended/,
  );
  expect(readdirSync(box.directory).sort()).toEqual(["encoded", "plain", "sabotage.cjs"]);
});

describe("the library", () => {
  it("gives the same results whatever the threads and the memory", async () => {
    const box = sandbox();
    const file = noise(2200 * KIB);
    const encoded = box.encode(file);
    expect(encoded.symbols).toBeGreaterThan(256);
    const random = noise(encoded.symbols);
    const damaged = box.put(
      "damaged",
      overwritten(encoded, (i) => random[i] < 145),
    );
    const reports = [];
    for (const resources of [{ threads: 3, memory: 2 ** 30 }, { memory: encoded.minimumMemory }]) {
      await encodeFile(box.path("plain"), box.path("again"), { ...resources, force: true });
      expect(box.get("again").equals(encoded.bytes)).toBe(true);
      reports.push(await decodeFile(damaged, box.path("out"), { ...resources, force: true }));
      expect(sha256(box.get("out"))).toBe(sha256(file));
    }
    expect(reports[0].files[0].agreeingSymbols).toBe(random.filter((value) => value >= 145).length);
    expect(reports[1]).toEqual(reports[0]);
  });

  it("rejects with a DallrError, or with the reason for an abort, and clears up", async () => {
    const box = sandbox();
    const missing = decodeFile(box.path("absent"), box.path("out"));
    await expect(missing).rejects.toMatchObject({ name: "DallrError", code: "unusable-path" });
    const controller = new AbortController();
    const onProgress = (stage) => stage === "encoding" && controller.abort("enough");
    const input = box.put("plain", Buffer.alloc(32 * KIB * KIB));
    await expect(encodeFile(input, box.path("out"), { signal: controller.signal, onProgress })).rejects.toBe(
      "enough",
    );
    expect(readdirSync(box.directory)).toEqual(["plain"]);
  });
});
