import { exactChannel, seededRandom } from "@dallr/core";
import zxing from "@zxing/library";
import { expect, test } from "vitest";
import { ccsdsReedSolomon, dataMatrixReedSolomon, dvbReedSolomon, qrReedSolomon } from "../src/index.js";

const { GenericGF, ReedSolomonDecoder, ReedSolomonEncoder } = zxing;
const random = seededRandom(18004);

test.each([
  ...[
    [26, 19],
    [26, 9],
    [134, 108],
    [153, 123],
    [255, 187],
  ].map(([length, dimension]) => [qrReedSolomon({ length, dimension }), GenericGF.QR_CODE_FIELD_256]),
  ...[
    [8, 3],
    [24, 12],
    [218, 156],
    [242, 174],
  ].map(([length, dimension]) => [
    dataMatrixReedSolomon({ length, dimension }),
    GenericGF.DATA_MATRIX_FIELD_256,
  ]),
  [dvbReedSolomon(), GenericGF.QR_CODE_FIELD_256],
])("%s and ZXing each correct the other's blocks", (code, theirField) => {
  const checks = code.length - code.dimension;
  for (const errors of [0, 1, checks >> 2, checks >> 1]) {
    const message = random.vector(code.field, code.dimension);
    const damage = (word) => exactChannel({ errors })(code, word, random).word;
    const theirs = new Int32Array(code.length);
    theirs.set(message);
    new ReedSolomonEncoder(theirField).encode(theirs, checks);
    expect(code.decode(damage(theirs)).message).toEqual(message);
    const ours = Int32Array.from(damage(code.encode(message)));
    new ReedSolomonDecoder(theirField).decode(ours, checks);
    expect(ours).toEqual(theirs);
  }
});

test.each([8, 16])(
  "the CCSDS code for %i errors has a palindromic generator, and allows virtual fill",
  (errors) => {
    const code = ccsdsReedSolomon({ errors });
    expect(code.distance).toBe(2 * errors + 1);
    expect(code.generatorPolynomial().reverse()).toEqual(code.generatorPolynomial());
    const message = random.vector(code.field, code.dimension).fill(0, 0, 55);
    expect(ccsdsReedSolomon({ errors, length: 200 }).encode(message.subarray(55))).toEqual(
      code.encode(message).subarray(55),
    );
  },
);

test("presets refuse blocks that their standard does not have", () => {
  expect(() => qrReedSolomon({ length: 256, dimension: 200 })).toThrow(/at most 255 symbols/);
  expect(() => ccsdsReedSolomon({ errors: 12 })).toThrow(/8 or 16/);
  expect(() => ccsdsReedSolomon({ length: 32 })).toThrow(/from 33 to 255/);
});
