import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The published packages, lowest first. Each may import only those before it. */
export const LAYERS = [
  "galois-fields",
  "core",
  "expanders",
  "transforms",
  "base-codes",
  "tensor",
  "lifted-rs",
  "capacity",
  "cli",
];

/** The packages that run anywhere: only the command may use Node. */
export const PORTABLE = LAYERS.filter((name) => name !== "cli");

export function packageFolder(name, root = ROOT) {
  return join(root, "packages", name);
}

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Runs a program and returns what it printed. If it fails, the error holds its output. */
export function run(program, args, options = {}) {
  // On Windows, npm and npx are batch files, which only a shell can start.
  const shell = process.platform === "win32" && /^np[mx]$/.test(program);
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    shell,
    ...options,
  });
  if (status === 0) return stdout;
  const cause = error?.message ?? signal ?? `exit ${status}`;
  throw new Error(`${[program, ...args].join(" ")} failed (${cause})\n${stdout ?? ""}${stderr ?? ""}`);
}

/** Runs the pinned pnpm, which npx fetches if the workspace has none yet. */
export function pnpm(args, options) {
  return run("npx", ["--yes", readManifest(ROOT).packageManager, ...args], options);
}
