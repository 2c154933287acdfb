import { expect, it } from "vitest";
import { parseCount, parseFraction, parseRate, parseSize } from "../src/commands/values.js";
import { percent, size } from "../src/units.js";

it("reads shares as people type them", () => {
  for (const text of ["0.25", ".25", "1/4", "1 / 4", "25%", " 25 % ", "2.5e-1"])
    expect(parseRate(text)).toBe(0.25);
  expect(["0", "1", "100%"].map(parseFraction)).toEqual([0, 1, 1]);
  for (const text of ["", "0", "1", "1/0", "0/0", "-0.2", "0,25", "quarter"])
    expect(() => parseRate(text)).toThrow();
  expect(() => parseFraction("55")).toThrow(/write 55%/);
});

it("reads sizes as people type them", () => {
  for (const text of [
    "64M",
    "64m",
    "64 MiB",
    "64Mi",
    "65536K",
    "0x4000000",
    "67_108_864",
    "67108864 bytes",
  ]) {
    expect(parseSize(text)).toBe(2 ** 26);
  }
  expect(["64MB", "1.5G", "0"].map(parseSize)).toEqual([64e6, 1.5 * 2 ** 30, 0]);
  for (const text of ["", "M", "-1", "1.5", "1,024", "64X", "1e30"]) expect(() => parseSize(text)).toThrow();
  for (const text of ["0", "1.5", "two", ""]) expect(() => parseCount(1)(text)).toThrow(/at least 1/);
});

it("never rounds a share to nothing or to everything", () => {
  expect([0, 0.375, 1, 1 / 65536, 1 - 1 / 65536].map(percent)).toEqual([
    "0%",
    "37.5%",
    "100%",
    "0.0015%",
    "99.9985%",
  ]);
  expect([0, 1, 1536, 2 ** 24].map(size)).toEqual(["0 bytes", "1 byte", "1.5 KiB", "16 MiB"]);
});
