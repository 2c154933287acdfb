import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { ROOT, run } from "../workspace.js";

const folders = [];
after(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder outside the checkout, which is removed after the last test. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "dallr-check-")));
  return folders.at(-1);
}

/** The files that git tracks or would track, as they are now. */
export function sourceFiles() {
  return run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])
    .split("\0")
    .filter((file) => file && existsSync(join(ROOT, file)));
}

/** A new repository whose one commit holds the source files, so that uncommitted changes are checked too. */
export function scratchRepository() {
  const cwd = scratchFolder();
  for (const file of sourceFiles()) cpSync(join(ROOT, file), join(cwd, file));
  const settings = ["user.name=check", "user.email=check@example.invalid", "commit.gpgsign=false"];
  run("git", ["init", "--quiet", "--initial-branch=main"], { cwd });
  run("git", ["add", "--all"], { cwd });
  run("git", [...settings.flatMap((setting) => ["-c", setting]), "commit", "--quiet", "-m", "Copy"], { cwd });
  return cwd;
}

/** Compiles TypeScript files as a user's strict project would, the declarations that they import included. */
export function compile(cwd, files, { node = true } = {}) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2023",
    types: node ? ["node"] : [],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd });
}
