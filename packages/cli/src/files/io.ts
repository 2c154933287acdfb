import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { DallrError } from "@dallr/core";
import { attempt, failure, quoted, systemCode } from "./failures.js";

/** An open file, as plain data that any thread of the process can use. */
export interface Handle {
  readonly fd: number;
  /** What messages call it. */
  readonly name: string;
}

/** A file that is only read. */
export interface Input extends Handle {
  readonly size: number;
  /** The time of its last change, in milliseconds. */
  readonly modified: number;
}

export const STANDARD_INPUT: Handle = { fd: 0, name: "standard input" };
export const STANDARD_OUTPUT: Handle = { fd: 1, name: "standard output" };

const CHUNK_BYTES = 1 << 20;

/** Opens a regular file for reading at random. The caller closes it. */
export function openInput(path: string): Input {
  const name = quoted(path);
  if (path === "-") {
    throw new DallrError("unusable-path", "this input is read at random, so it cannot be standard input");
  }
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const fd = attempt(`open ${name}`, () => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  const stats = fstatSync(fd);
  if (stats.isFile()) return { fd, name, size: stats.size, modified: stats.mtimeMs };
  closeSync(fd);
  throw new DallrError(
    "unusable-path",
    `${name} is ${stats.isDirectory() ? "a directory" : "not a regular file"}`,
  );
}

/** Fills `count` bytes of `target` from `at` on with the file's bytes from `position` on. */
export function readAt(
  file: Handle,
  position: number,
  target: Uint8Array,
  at = 0,
  count = target.length - at,
): void {
  for (let done = 0; done < count;) {
    const got = readSome(file, position + done, target, at + done, count - done);
    if (got === 0) throw new DallrError("system-failure", `${file.name} shrank while it was being read`);
    done += got;
  }
}

/** Like {@link readAt}, for a damaged encoding: what a failing disk cannot read is more damage, and reads as zeros. */
export function salvageAt(
  file: Handle,
  position: number,
  target: Uint8Array,
  at = 0,
  count = target.length - at,
): void {
  try {
    if (readSync(file.fd, target, at, count, position) === count) return;
  } catch (error) {
    if (systemCode(error) === "EIO") return void target.fill(0, at, at + count);
  }
  readAt(file, position, target, at, count);
}

/** Writes the first `count` bytes at `position`, or where the stream stands if that is null. */
export function writeAt(
  file: Handle,
  position: number | null,
  bytes: Uint8Array,
  count = bytes.length,
): void {
  for (let done = 0; done < count;) {
    try {
      done += writeSync(file.fd, bytes, done, count - done, position === null ? null : position + done);
    } catch (error) {
      waitIfBusy(error, `write ${file.name}`);
    }
  }
}

/** A run of a file in order, through one buffer that each step overwrites. */
export function* chunksOf(file: Handle, start: number, bytes: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(Math.min(bytes, CHUNK_BYTES));
  for (let done = 0; done < bytes; done += buffer.length) {
    const chunk = buffer.subarray(0, Math.min(buffer.length, bytes - done));
    readAt(file, start + done, chunk);
    yield chunk;
  }
}

/** Copies a stream, up to its end, to the start of a file, and returns the number of bytes. */
export function drainInto(target: Handle, stream: Handle): number {
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let size = 0; ;) {
    const got = readSome(stream, null, buffer, 0, buffer.length);
    if (got === 0) return size;
    writeAt(target, size, buffer, got);
    size += got;
  }
}

function readSome(
  file: Handle,
  position: number | null,
  target: Uint8Array,
  at: number,
  count: number,
): number {
  for (;;) {
    try {
      return readSync(file.fd, target, at, count, position);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (systemCode(error) === "EOF") return 0;
      waitIfBusy(error, `read ${file.name}`);
    }
  }
}

/** A pipe that another program has made non-blocking is polled. Any other error is thrown. */
function waitIfBusy(error: unknown, doing: string): void {
  if (systemCode(error) !== "EAGAIN") throw failure(error, doing);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
