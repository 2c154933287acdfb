import { afterEach, describe, expect, it, vi } from "vitest";
import { galoisField } from "../src/index.js";
import { expectRefusal } from "./support.js";

describe.each(["simd", "plain"])("the %s kernel", (name) => {
  const { kernel, vector } = galoisField(256, { kernel: name });
  const matrix = (rows, columns) => ({ rows, columns, data: vector(rows * columns) });

  it("refuses operands that do not fit", () => {
    expectRefusal(() => kernel.addScaled(vector(3), vector(4), 1), "wrong-length", /4 elements to 3/);
    expectRefusal(() => kernel.addScaled(vector(3), vector(3), 256), "out-of-range", /scalar/);
    expectRefusal(() => kernel.scaleRows(matrix(3, 1), vector(2)), "wrong-length", /3 rows/);
    expectRefusal(() => kernel.multiplyAdd(matrix(2, 3), matrix(2, 2), matrix(2, 2)), "wrong-length", /2×3/);
    expectRefusal(() => kernel.transpose(matrix(2, 3), matrix(2, 3)), "wrong-length", /transpose/);
    expectRefusal(() => kernel.eliminate({ ...matrix(2, 3), stride: 4 }, true), "wrong-length", /7 entries/);
    expectRefusal(
      () => kernel.eliminate({ ...matrix(2, 3), stride: 2 }, true),
      "invalid-parameter",
      /overlap/,
    );
    expectRefusal(() => kernel.eliminate({ ...matrix(2, 3), rows: -1 }, true), "invalid-parameter", /-1×3/);
  });

  it("lends zeroed vectors that survive nested calls, other fields and errors", () => {
    kernel.withScratch((allocate) => allocate(1000).fill(9));
    kernel.withScratch((outer) => {
      const first = outer(33);
      expect(first).toEqual(vector(33));
      first.fill(1);
      const second = galoisField(65536).kernel.withScratch((inner) => {
        inner(50).fill(65535);
        return outer(20).fill(2);
      });
      const fail = (inner) => inner(100).fill(3) && inner(-1);
      expectRefusal(() => kernel.withScratch(fail), "invalid-parameter", /length/);
      expect(outer(200)).toEqual(vector(200));
      expect([first, second]).toEqual([vector(33).fill(1), vector(20).fill(2)]);
    });
  });

  it("lends more than its own memory holds", () => {
    kernel.withScratch((allocate) => {
      const [target, source] = [allocate(10_000_001), allocate(10_000_001)];
      source[10_000_000] = 3;
      kernel.addScaled(target, source, 2);
      expect([target.findIndex((value) => value !== 0), target[10_000_000]]).toEqual([10_000_000, 6]);
    });
  });
});

it("keeps fields apart that share the WebAssembly instance", () => {
  const fields = [galoisField(256), galoisField(256, { modulus: 0x11b }), galoisField(4096)];
  for (const field of [...fields, ...fields]) {
    const target = field.vector(1);
    field.kernel.addScaled(target, field.elements([0x57]), 0x83);
    expect(target[0]).toBe(field.mul(0x57, 0x83));
  }
});

describe("without WebAssembly", () => {
  afterEach(() => vi.unstubAllGlobals());

  const refusing = (part) =>
    Object.create(WebAssembly, {
      [part]: {
        value: function () {
          throw new Error("refused");
        },
      },
    });

  it.each([
    ["is missing", undefined],
    ["may not compile", refusing("Module")],
    ["gets no memory", refusing("Memory")],
  ])("the plain kernel stands in when it %s", async (_, stub) => {
    vi.resetModules();
    const fresh = await import("../src/index.js");
    vi.stubGlobal("WebAssembly", stub);
    const field = fresh.galoisField(256);
    expect(field.kernel.name).toBe("plain");
    expect(fresh.matrices(field).solve([[2]], [1])).toEqual([0x8e]);
  });
});
