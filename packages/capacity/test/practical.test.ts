import { createHash } from "node:crypto";
import {
  boundedCache,
  burstChannel,
  exactChannel,
  meter,
  mixtureChannel,
  radiusBounds,
  readAll,
  seededRandom,
  wordLists,
  wordOracle,
} from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { localToGlobal } from "@dallr/transforms";
import { describe, expect, test } from "vitest";
import { planPractical, practicalLimit, practicalPipeline } from "../src/index.js";

const MiB = 2 ** 20;
const digest = (bytes) => createHash("sha256").update(bytes).digest("hex").slice(0, 16);

function setUp(parameters, seed = 1) {
  const pipeline = practicalPipeline(parameters);
  const message = seededRandom(seed).vector(galoisField(256), pipeline.plan.messageBytes);
  return { pipeline, message, code: pipeline.decoder.code, sent: pipeline.encode(message) };
}

function decode(pipeline, received, context = { cache: boundedCache(MiB) }, window = 4 * pipeline.line) {
  const input = wordOracle(pipeline.decoder.code, received.word, received.erasures);
  const lists = pipeline.innerLists(input, context, window);
  return pipeline.outer.preprocess(lists, context).map((descriptor) => {
    const { word, agrees } = pipeline.audit(descriptor, input, lists, context);
    const message = digest(Buffer.concat([...pipeline.streamMessage(word)]));
    return { descriptor, message, damaged: [...agrees.keys()].filter((i) => !agrees[i]) };
  });
}

describe("the planner", () => {
  test("meets the size and the rate, from 1 MiB to the limit of a grid", () => {
    const random = seededRandom(1);
    for (const rate of [0.0625, 0.25, 0.5, 0.75]) {
      const limit = practicalLimit({ rate, overhead: 24 });
      const sizes = Array.from({ length: 12 }, () => Math.floor(MiB * (limit / MiB) ** random.fraction()));
      for (const bytes of [MiB, limit, ...sizes]) {
        const plan = planPractical({ bytes, rate, overhead: 24 });
        const actual = bytes / (plan.symbols * (plan.symbolBytes + 24));
        expect(plan.messageBytes).toBeGreaterThanOrEqual(bytes);
        expect(plan.symbolBytes + 24).toBeLessThanOrEqual(32768);
        expect(actual).toBeGreaterThan(0.984 * rate);
        expect(plan.expectedRadius).toBeLessThan(radiusBounds(actual).capacity);
        expect(plan.expectedRadius).toBeGreaterThanOrEqual(plan.provenRadius);
        const product = plan.parts.reduce((all, part) => all * part.rate, 1);
        expect(product).toBeCloseTo(plan.messageBytes / (plan.symbols * plan.symbolBytes), 10);
      }
      expect(() => planPractical({ bytes: limit + 1, rate, overhead: 24 })).toThrow(/at most/);
    }
  });

  test("has a code for every small size", () => {
    for (const order of [2, 3]) {
      for (let bytes = 0; bytes < MiB; bytes = Math.ceil(bytes * 1.3) + 1) {
        expect(planPractical({ bytes, rate: 0.25, order, overhead: 24 }).messageBytes).toBeGreaterThanOrEqual(
          bytes,
        );
      }
    }
  });

  test("refuses impossible requests and parameters by name", () => {
    expect(() => planPractical({ bytes: 9, rate: 1 })).toThrow(/rate/);
    expect(() => planPractical({ bytes: MiB, rate: 0.99 })).toThrow(/cannot reach rate/);
    expect(() => planPractical({ bytes: -1, rate: 0.5 })).toThrow(/size/);
    const { parameters } = planPractical({ bytes: MiB, rate: 0.25 });
    for (const name of Object.keys(parameters).filter((key) => key !== "profile")) {
      for (const value of [-1, 1.5, 2 ** 20])
        expect(() => practicalPipeline({ ...parameters, [name]: value })).toThrow(name);
    }
  });
});

describe("the pipeline", () => {
  const grid = { profile: "practical", order: 2, side: 32, rowChecks: 2, liftChecks: 1, degree: 64 };
  const parameters = { ...grid, innerDimension: 21, innerWidth: 24, innerChecks: 1 };
  const { pipeline, message, code, sent } = setUp(parameters);
  const errors = Math.round(pipeline.plan.expectedRadius * code.length);
  const received = exactChannel({ errors: errors - 50, erasures: 50 })(code, sent, seededRandom(2));

  test("its encoding is the code's own, whatever the memory, and is pinned", () => {
    expect(digest(code.encode(message))).toBe(digest(sent));
    expect(digest(sent)).toMatchInlineSnapshot(`"191486429412ff75"`);
    const { scratchBytes, stages } = pipeline.encoding(0);
    const [scratch, encoded] = [new Uint8Array(scratchBytes), new Uint8Array(sent.length)];
    const io = {
      readMessage: (at, target) => target.set(message.subarray(at, at + target.length)),
      readScratch: (at, target) => target.set(scratch.subarray(at, at + target.length)),
      writeScratch: (at, bytes) => scratch.set(bytes, at),
      write: (symbol, at, bytes) => encoded.set(bytes, symbol * code.width + at),
    };
    for (const { tasks, run } of stages) for (let task = tasks - 1; task >= 0; task--) run(task, io);
    expect(digest(encoded)).toBe(digest(sent));
  });

  test("recovers at its expected radius, and names the damaged symbols, with any cache or window", () => {
    const damaged = [...received.errors, ...received.erasures].sort((a, b) => a - b);
    const results = decode(pipeline, received);
    expect(results).toMatchObject([{ message: digest(message), damaged }]);
    expect(decode(pipeline, received, {}, pipeline.line)).toEqual(results);
  });

  test("recovers from a burst, and finds nothing far beyond the radius", () => {
    const burst = burstChannel({ length: errors })(code, sent, seededRandom(3));
    expect(decode(pipeline, burst)).toMatchObject([{ message: digest(message) }]);
    expect(decode(pipeline, exactChannel({ errors: 820 })(code, sent, seededRandom(3)))).toEqual([]);
  });

  test("returns both messages of a mixture, and the zero word beside a zeroed one", () => {
    const other = setUp({ ...parameters, innerDimension: 14 }, 2);
    const zero = { message: new Uint8Array(other.message.length), sent: new Uint8Array(sent.length) };
    for (const second of [setUp(other.pipeline.plan.parameters, 3), zero]) {
      const mixed = mixtureChannel({ others: [{ word: second.sent, count: 512 }] })(
        code,
        other.sent,
        seededRandom(4),
      );
      const found = decode(other.pipeline, mixed).map((result) => result.message);
      expect(found.sort()).toEqual([other.message, second.message].map(digest).sort());
    }
  });

  test("a local read usually costs one block", () => {
    const input = meter(wordOracle(code, received.word, received.erasures));
    const [descriptor] = pipeline.outer.preprocess(pipeline.innerLists(input));
    const costs = seededRandom(5)
      .sample(message.length - 8, 21)
      .map((offset) => {
        input.reset();
        const word = pipeline.outer.open(descriptor, pipeline.innerLists(input));
        expect(pipeline.readMessage(word, offset, 8)).toEqual(message.subarray(offset, offset + 8));
        return input.elements;
      });
    expect(costs.sort((a, b) => a - b)[10]).toBeLessThanOrEqual(code.width);
  });

  test("as a global decoder, it is complete at the proven radius with the damage aimed at one block", () => {
    const proven = Math.round(pipeline.plan.provenRadius * code.length);
    const word = sent.slice();
    const aimed = meter(wordOracle(code, sent));
    const hit = new Set();
    const spy = {
      ...aimed,
      read: (positions, lanes) => (
        Array.from(positions).forEach((p) => hit.add(p)),
        aimed.read(positions, lanes)
      ),
    };
    pipeline.innerLists(spy).read([0]);
    expect(proven).toBeGreaterThan(20);
    for (const symbol of [...hit].slice(0, proven))
      word.fill(7, symbol * code.width, (symbol + 1) * code.width);
    const { codewords, complete } = localToGlobal(pipeline.decoder).recover(wordLists(code, word));
    expect([codewords.map(digest), complete]).toEqual([[digest(sent)], true]);
  });

  describe("against lists aimed at the outer code", () => {
    const { outer } = practicalPipeline({ ...parameters, rowChecks: 1 });
    const sentWord = outer.code.encode(seededRandom(7).vector(outer.code.field, outer.code.dimension));
    const opened = (input) => (descriptor) => digest(readAll(outer.open(descriptor, input)).symbols);

    test("four equal errors make another tensor codeword, and are still corrected", () => {
      const word = sentWord.slice();
      for (const position of [5, 7, 101, 103]) word[position * outer.code.width] ^= 1;
      const input = wordOracle(outer.code, word);
      expect(outer.preprocess(input).map(opened(input))).toEqual([digest(sentWord)]);
      expect(outer.guess(input).map(opened(input))).toEqual([digest(word)]);
    });

    test("losing every column does not lose the word", () => {
      const lost = Array.from(
        { length: 64 },
        (_, i) => 32 * (((i % 32) ** 2 + 11 * (i >> 5)) % 31) + (i % 32),
      );
      expect(new Set(lost).size).toBe(64);
      const input = wordOracle(outer.code, sentWord, lost);
      expect(outer.preprocess(input).map(opened(input))).toEqual([digest(sentWord)]);
    });
  });

  test("at order 3", () => {
    const cube = setUp({ ...parameters, order: 3, side: 8, rowChecks: 1, innerDimension: 16 });
    const count = Math.round(cube.pipeline.plan.expectedRadius * cube.code.length);
    expect(count).toBeGreaterThan(256);
    const damaged = exactChannel({ errors: count })(cube.code, cube.sent, seededRandom(6));
    expect(decode(cube.pipeline, damaged)).toMatchObject([{ message: digest(cube.message) }]);
  });
});
