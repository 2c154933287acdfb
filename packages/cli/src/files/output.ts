import {
  accessSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  linkSync,
  lstatSync,
  realpathSync,
  renameSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { DallrError } from "@dallr/core";
import { attempt, quoted, systemCode } from "./failures.js";
import { chunksOf, STANDARD_OUTPUT, writeAt, type Handle } from "./io.js";
import type { Temporary, Workspace } from "./workspace.js";

/** Where a job's results go. Nothing appears there until they are whole. */
export interface Destination {
  /** Where its drafts lie, and scratch files should. */
  readonly directory: string;
  /** A new empty file for one result. */
  draft(): Handle;
  /** Gives one draft the output's name, or several OUT.1, OUT.2, …, and returns the names. */
  publish(drafts: readonly Handle[]): string[];
}

/** The directory for the scratch files of a job that writes to `output`. */
export function directoryOf(output: string): string {
  return output === "-" ? tmpdir() : dirname(output);
}

/** Checks, before any work, that `output` can be written. "-" is standard output. Open the inputs first. */
export function destination(workspace: Workspace, output: string, force = false): Destination {
  if (output === "-") return standardOutput(workspace);
  const directory = dirname(resolveOutput(workspace, output, force));
  attempt(`write in ${quoted(directory)}`, () => accessSync(directory, constants.W_OK));
  return {
    directory,
    draft: () => workspace.temporary(directory, quoted(output)),
    publish(drafts) {
      const names = drafts.map((_, i) => (drafts.length > 1 ? `${output}.${i + 1}` : output));
      const targets = names.map((name) => resolveOutput(workspace, name, force));
      for (const draft of drafts) attempt(`write ${draft.name}`, () => fsyncSync(draft.fd));
      drafts.forEach((draft, i) =>
        attempt(`write ${quoted(names[i])}`, () => place(draft as Temporary, targets[i], force)),
      );
      return names;
    },
  };
}

/** Gives the disk back the space of a draft that will not be published. */
export function discard(draft: Handle): void {
  ftruncateSync(draft.fd);
}

function standardOutput(workspace: Workspace): Destination {
  const directory = directoryOf("-");
  return {
    directory,
    draft: () => workspace.scratch(directory),
    publish(drafts) {
      if (drafts.length > 1) {
        throw new DallrError(
          "invalid-parameter",
          `${drafts.length} files were recovered, and standard output takes one: name an output, or choose with --candidate`,
        );
      }
      for (const chunk of chunksOf(drafts[0], 0, fstatSync(drafts[0].fd).size))
        writeAt(STANDARD_OUTPUT, null, chunk);
      return ["-"];
    },
  };
}

/** The path that will be written, with links followed. It refuses what must not be replaced. */
function resolveOutput({ inputs }: Workspace, output: string, force: boolean): string {
  const name = quoted(output);
  const refuse = (reason: string): never => {
    throw new DallrError("unusable-path", `the output ${name} ${reason}`);
  };
  if (output === "" || output.endsWith("/")) refuse("is not the name of a file");
  if (!attempt(`write ${name}`, () => lstatSync(output, { throwIfNoEntry: false }))) return output;
  const existing = attempt(`write ${name}`, () => statSync(output, { bigint: true }));
  if (existing.isDirectory()) refuse("is a directory");
  if (!existing.isFile()) refuse("is not a regular file; -o - writes to standard output");
  for (const { fd } of inputs) {
    const { dev, ino } = fstatSync(fd, { bigint: true });
    if (dev === existing.dev && ino === existing.ino)
      refuse("is also an input, and inputs are never changed");
  }
  if (!force) refuse("exists already; --force replaces it");
  return realpathSync(output);
}

function place({ fd, path }: Temporary, target: string, force: boolean): void {
  const replaced = force && statSync(target, { throwIfNoEntry: false });
  if (replaced) fchmodSync(fd, replaced.mode & 0o777);
  if (!force) {
    try {
      // Unlike a rename, a link fails if the name was taken since it was checked.
      return linkSync(path, target);
    } catch (error) {
      // Any other failure is taken for a file system without hard links.
      if (systemCode(error) === "EEXIST") throw error;
    }
  }
  renameSync(path, target);
}
