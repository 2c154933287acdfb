import { randomBytes } from "node:crypto";
import { closeSync, fstatSync, mkdirSync, openSync, rmSync, statSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import type { Host } from "../threads/host.js";
import { attempt, quoted } from "./failures.js";
import { drainInto, openInput, STANDARD_INPUT, type Handle, type Input } from "./io.js";

/** A file that has yet to get its final name. */
export interface Temporary extends Handle {
  readonly path: string;
}

/** The files of one job. When the job ends, in whatever way, all are closed and the temporary ones removed. */
export interface Workspace {
  readonly host: Host;
  readonly inputs: readonly Input[];
  /** Opens a regular file. */
  input(path: string): Input;
  /** Like `input`, but "-" and pipes are accepted too, and are first copied to a scratch file in `directory`. */
  inputOrStream(path: string, directory: string): Input;
  /** A new hidden file in `directory`. Messages call it `name`. */
  temporary(directory: string, name: string, mode?: number): Temporary;
  /** The path of a new hidden directory in `directory`. Messages call it `name`. */
  temporaryDirectory(directory: string, name: string): string;
  /** A new file without a name, which even a killed process does not leave behind. */
  scratch(directory: string): Handle;
}

function hiddenPath(directory: string): string {
  return join(directory, `.dallr-${randomBytes(8).toString("hex")}.partial`);
}

export function withWorkspace<T>(host: Host, job: (workspace: Workspace) => T): T {
  const descriptors: number[] = [];
  const paths: string[] = [];
  const inputs: Input[] = [];
  const workspace: Workspace = {
    host,
    inputs,
    input(path) {
      const input = openInput(path);
      descriptors.push(input.fd);
      inputs.push(input);
      return input;
    },
    inputOrStream(path, directory) {
      let stream = STANDARD_INPUT;
      if (path !== "-") {
        const name = quoted(path);
        const stats = attempt(`open ${name}`, () => statSync(path));
        if (!stats.isFIFO() && !stats.isSocket()) return workspace.input(path);
        stream = { fd: attempt(`open ${name}`, () => openSync(path, "r")), name };
        descriptors.push(stream.fd);
      }
      const copy = workspace.scratch(directory);
      const size = drainInto(copy, stream);
      return { fd: copy.fd, name: stream.name, size, modified: fstatSync(copy.fd).mtimeMs };
    },
    temporary(directory, name, mode) {
      const path = hiddenPath(directory);
      const fd = host.creating(path, () => attempt(`create ${name}`, () => openSync(path, "wx+", mode)));
      descriptors.push(fd);
      paths.push(path);
      return { fd, name, path };
    },
    temporaryDirectory(directory, name) {
      const path = hiddenPath(directory);
      host.creating(path, () => attempt(`create ${name}`, () => mkdirSync(path)));
      paths.push(path);
      return path;
    },
    scratch(directory) {
      const { fd, name, path } = workspace.temporary(
        directory,
        `a scratch file in ${quoted(directory)}`,
        0o600,
      );
      unlinkSync(path);
      return { fd, name };
    },
  };
  try {
    return job(workspace);
  } finally {
    for (const fd of descriptors) closeSync(fd);
    for (const path of paths) rmSync(path, { force: true, recursive: true });
  }
}
