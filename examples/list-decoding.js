// List decoding: a word that is half one codeword and half another has two right answers.
import assert from "node:assert/strict";
import { guruswamiSudan, reedSolomon } from "@dallr/base-codes";
import { galoisField } from "@dallr/galois-fields";

const code = reedSolomon({ field: galoisField(256), length: 64, dimension: 12 });
const texts = ["attack at 06", "retreat now!"];
const [first, second] = texts.map((text) => code.encode(new TextEncoder().encode(text)));
const received = first.map((symbol, i) => (i % 2 === 0 ? symbol : second[i]));

// Each is 32 symbols away, and unique decoding ends at (64 − 12)/2 = 26.
assert.throws(() => code.decode(received), { code: "uncorrectable" });

const { messages, complete } = guruswamiSudan(code, { errors: 32 }).decode(received);
const found = messages.map((message) => String.fromCharCode(...message));

assert.deepEqual(found.toSorted(), texts);
assert.ok(complete, "no third codeword lies within 32 symbols");
console.log(found);
