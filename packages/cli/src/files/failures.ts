import { getSystemErrorMap } from "node:util";
import { DallrError } from "@dallr/core";

/** Failures that the caller mends by naming another path. */
const PATH_CODES = [
  "ENOENT",
  "ENOTDIR",
  "EISDIR",
  "EACCES",
  "EPERM",
  "EROFS",
  "ELOOP",
  "ENAMETOOLONG",
  "ENXIO",
];

/** A file name as messages show it: quoted, and on one line whatever it holds. */
export function quoted(path: string): string {
  return JSON.stringify(path).replaceAll("\\\\", "\\");
}

/** The code of an error from the operating system, such as "ENOSPC". */
export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Any thrown value as a DallrError. `doing`, such as `read "a.bin"`, names the step that failed. */
export function failure(error: unknown, doing = "go on"): DallrError {
  if (error instanceof DallrError) return error;
  const { errno = 0, code = "", message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  const cause = getSystemErrorMap().get(errno)?.[1] ?? message.split("\n")[0];
  return new DallrError(
    PATH_CODES.includes(code) ? "unusable-path" : "system-failure",
    `cannot ${doing}: ${cause}`,
  );
}

/** Runs a call to the file system, and names the step if it fails. */
export function attempt<T>(doing: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw failure(error, doing);
  }
}
