import { accessSync, constants, fsyncSync, lstatSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { DallrError } from "@dallr/core";
import { attempt, quoted } from "../files/failures.js";
import type { Handle } from "../files/io.js";
import { destination } from "../files/output.js";
import type { Workspace } from "../files/workspace.js";
import { listShards } from "./format.js";

/** Where a set of shards goes. Nothing appears there until all of them are whole. */
export interface ShardDestination {
  /** A new empty file for each name, and the call that puts them all in place. */
  draft(names: readonly string[]): { files: Handle[]; publish(): void };
}

/**
 * Checks, before any work, that `output` can take shards. A new directory appears in one step. One that exists
 * stays itself, since it may be a mount point, and must be empty or, with `force`, hold only shards.
 */
export function shardDestination(workspace: Workspace, output: string, force = false): ShardDestination {
  const refuse = (reason: string): never => {
    throw new DallrError("unusable-path", `the output ${quoted(output)} ${reason}`);
  };
  const writing = <T>(action: () => T): T => attempt(`write ${quoted(output)}`, action);
  if (output === "" || output === "-") refuse("is not the name of a directory");
  const exists = writing(() => lstatSync(output, { throwIfNoEntry: false })) !== undefined;

  const replaced = (): string[] => {
    if (!exists) return [];
    const { shards, others } = listShards(output);
    if (others.length > 0)
      refuse(`holds ${quoted(others[0])}, which is no shard: name a new or empty directory`);
    if (shards.length > 0 && !force) refuse("holds shards already; --force replaces them");
    for (const { name } of shards) destination(workspace, join(output, name), force);
    return shards.map(({ name }) => name);
  };
  replaced();
  writing(() => accessSync(exists ? output : dirname(output), constants.W_OK));

  return {
    draft(names) {
      const home = exists ? output : workspace.temporaryDirectory(dirname(output), quoted(output));
      const files = names.map((name) => workspace.temporary(home, quoted(join(output, name))));
      const publish = (): void => {
        for (const { fd } of files) fsyncSync(fd);
        const stale = replaced().filter((name) => !names.includes(name));
        files.forEach(({ path }, i) => renameSync(path, join(home, names[i])));
        for (const name of stale) rmSync(join(home, name));
        if (!exists) renameSync(home, output);
      };
      return { files, publish: () => writing(publish) };
    },
  };
}
