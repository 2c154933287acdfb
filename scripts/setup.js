// Installs and builds the workspace with nothing but Node and npm. It prints to standard error only, so that
// the output of the command that follows it can be piped. With --clean, no earlier build is reused, and
// with --bench the benchmarks are built too.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { stageUmbrella } from "./umbrella.js";
import { LAYERS, packageFolder, pnpm, run } from "./workspace.js";

const clean = process.argv.includes("--clean");
const options = {
  stdio: ["ignore", 2, 2],
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_update_notifier: "false" },
};

try {
  // The node_modules that npm leaves when it installs from git is replaced without a question.
  const flags = [
    "--frozen-lockfile",
    "--prod=false",
    "--ignore-scripts",
    "--config.confirm-modules-purge=false",
  ];
  console.error("Installing and building…");
  pnpm(["install", ...flags, "--loglevel=error"], options);
  if (clean) {
    for (const name of LAYERS) rmSync(join(packageFolder(name), "dist"), { recursive: true, force: true });
  }
  const turbo = ["turbo", "run", "build", "--output-logs=errors-only"];
  if (clean) turbo.push("--force");
  if (!process.argv.includes("--bench")) turbo.push("--filter=./packages/*");
  run("npx", ["--no", "--", ...turbo], options);
  stageUmbrella();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
