// One package alone: Shamir's secret sharing, with nothing but @dallr/galois-fields.
import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { galoisField, matrices, polynomials, vandermonde } from "@dallr/galois-fields";

const field = galoisField(2 ** 31 - 1);
const ring = polynomials(field);

// The secret is the constant term of a random quadratic, and a share is one of its values.
const secret = 271828182;
const quadratic = [secret, randomInt(field.order), randomInt(field.order)];
const shareOf = (holder) => ring.evaluate(quadratic, holder);
console.log("shares:", [1, 2, 3, 4, 5].map(shareOf));

// Any three shares determine it, by interpolation or as a linear system.
const holders = [2, 4, 5];
const shares = holders.map(shareOf);
const [interpolated] = ring.interpolate(holders, shares);
const solved = matrices(field).solve(vandermonde(field, holders, 3), shares);

assert.equal(interpolated, secret);
assert.deepEqual(solved, quadratic);
console.log(`holders ${holders.join(", ")} recover ${interpolated}`);
