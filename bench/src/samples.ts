import { createCipheriv, createHash } from "node:crypto";
import { appendFileSync, closeSync, openSync, readSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dallr, type Cost } from "./processes.js";
import type { Settings } from "./section.js";

export const MIB = 2 ** 20;
const CHUNK_BYTES = 8 * MIB;

/** Up to `length` bytes of a file. */
export function readPart(path: string, offset: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
  } finally {
    closeSync(file);
  }
}

/** Bytes of an endless file: the node binary again and again, with the number of the lap added to each byte. */
export function sampleBytes(offset: number, length: number): Buffer {
  const { size } = statSync(process.execPath);
  const parts: Uint8Array[] = [];
  for (let at = offset; at < offset + length; at += parts[parts.length - 1].length) {
    const part = readPart(process.execPath, at % size, offset + length - at);
    const lap = Math.floor(at / size);
    for (let i = 0; lap > 0 && i < part.length; i++) part[i] += lap;
    parts.push(part);
  }
  return Buffer.concat(parts);
}

/** A seeded source of bytes that is fast enough for whole files. It adds them to those that it is given. */
export function scrambler(seed: string): (bytes: Uint8Array) => Buffer {
  const cipher = createCipheriv("aes-256-ctr", createHash("sha256").update(seed).digest(), Buffer.alloc(16));
  return (bytes) => cipher.update(bytes);
}

/** Writes the first bytes of the endless file to the scratch file "original". */
export function writeOriginal({ scratch }: Settings, bytes: number): void {
  const path = join(scratch, "original");
  writeFileSync(path, "");
  for (let done = 0; done < bytes; done += CHUNK_BYTES) {
    appendFileSync(path, sampleBytes(done, Math.min(CHUNK_BYTES, bytes - done)));
  }
}

export function remove({ scratch }: Settings, ...names: string[]): void {
  for (const name of names) rmSync(join(scratch, name), { recursive: true, force: true });
}

/** Throws unless two scratch files are the same byte for byte, and then removes the first. */
export function checkAndRemove(settings: Settings, actual: string, expected: string): void {
  const [a, b] = [actual, expected].map((name) => join(settings.scratch, name));
  for (let at = 0; at <= statSync(b).size; at += CHUNK_BYTES) {
    if (!readPart(a, at, CHUNK_BYTES).equals(readPart(b, at, CHUNK_BYTES))) {
      throw new Error(`"${actual}" differs from "${expected}"`);
    }
  }
  remove(settings, actual);
}

/** Overwrites a share of the symbols of "encoded" at random, into "damaged". */
export async function damage(settings: Settings, fraction: number): Promise<void> {
  remove(settings, "damaged");
  await dallr(settings, "corrupt", "encoded", "-o", "damaged", "--fraction", fraction);
}

/** Makes "original", "encoded" at rate 1/4 with default options, and "damaged". The cost is the encoding's. */
export async function stage(settings: Settings, bytes: number, fraction = 0.55): Promise<Cost> {
  remove(settings, "encoded", "damaged");
  writeOriginal(settings, bytes);
  const cost = await dallr(settings, "encode", "original", "-o", "encoded");
  await damage(settings, fraction);
  return cost;
}

/** Encodes "original" once more, and checks the result against "encoded". */
export async function encode(settings: Settings, ...options: (string | number)[]): Promise<Cost> {
  const cost = await dallr(settings, "encode", "original", "-o", "again", ...options);
  checkAndRemove(settings, "again", "encoded");
  return cost;
}

/** Decodes "damaged", and checks the result against "original". */
export async function decode(settings: Settings, ...options: (string | number)[]): Promise<Cost> {
  const cost = await dallr(settings, "decode", "damaged", "-o", "decoded", ...options);
  checkAndRemove(settings, "decoded", "original");
  return cost;
}
