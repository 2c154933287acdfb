// Recovers a word of a tensor code from an input that is computed on demand, so that nothing of size N exists.
import { subspaceDesign, subspaceRecoverer } from "@dallr/base-codes";
import { batchOracle, range, sameRun, seededRandom, type Lists, type Oracle } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { tensorDecoder } from "@dallr/tensor";

export interface TensorRequest {
  readonly order: number;
  readonly side: number;
  /** Weighing the live data takes collections, which would distort time and RSS, so it has a run of its own. */
  readonly task: "idle" | "time" | "memory";
}

export interface TensorAnswer {
  seconds: number;
  /** The most symbols of the input read for one symbol, repeats included. */
  queries: number;
  /** Q: the proven bound on them. */
  readonly provenQueries: number;
  /** The most bytes that survived a full collection, above those at the start. */
  live: number;
}

const [WIDTH, CHECKS] = [8, 4];
const { order, side, task } = JSON.parse(process.argv[2]) as TensorRequest;
const field = galoisField(256);
const base = subspaceDesign({ field, length: side, degreeBound: side - CHECKS, width: WIDTH, checks: 0 });
const recoverer = subspaceRecoverer(base, { errors: CHECKS / 2 });
const decoder = tensorDecoder(recoverer, { order });
const { length } = decoder.code;
const random = seededRandom(8);
const answer: TensorAnswer = { seconds: 0, queries: 0, provenQueries: decoder.guarantee.queries, live: 0 };

/** In each lane, the word is the product of one base codeword for each axis. */
const factors = Array.from({ length: order }, () => base.encode(random.vector(field, base.dimension)));

function sentAt(positions: ArrayLike<number>): Uint8Array {
  const symbols = new Uint8Array(positions.length * WIDTH).fill(1);
  for (let i = 0; i < positions.length; i++) {
    for (let axis = 0, rest = positions[i]; axis < order; axis++, rest = Math.floor(rest / side)) {
      for (let lane = 0, at = i * WIDTH; lane < WIDTH; lane++, at++) {
        symbols[at] = field.mul(symbols[at], factors[axis][(rest % side) * WIDTH + lane]);
      }
    }
  }
  return symbols;
}

/** One symbol is wrong on every axis-parallel line, so no line escapes decoding. */
function receivedAt(positions: ArrayLike<number>): Lists {
  const symbols = sentAt(positions);
  for (let i = 0; i < positions.length; i++) {
    let sum = 0;
    for (let rest = positions[i]; rest > 0; rest = Math.floor(rest / side)) sum += rest % side;
    if (sum % side === 1) symbols.set(seededRandom(positions[i]).vector(field, WIDTH), i * WIDTH);
  }
  return { width: WIDTH, starts: range(positions.length + 1), symbols };
}

function check(word: Oracle, positions: ArrayLike<number>): void {
  const { starts, symbols } = word.read(positions);
  const sent = sentAt(positions);
  if (starts[positions.length] === positions.length && sameRun(symbols, 0, sent, 0, sent.length)) return;
  throw new Error(`the symbols from position ${positions[0]} are wrong`);
}

function liveBytes(): number {
  // The first collection only schedules the release of array buffers.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Decodes the first plane again and again, so that compiling and tables are not taken for a cost of small grids. */
function warmUp(): void {
  const plane = tensorDecoder(recoverer, { order: 2 });
  for (let rows = 0; rows < 2000; rows += side) plane.preprocess(batchOracle(plane.code, receivedAt));
}

function recover(): void {
  warmUp();
  const baseline = task === "memory" ? liveBytes() : 0;
  let [queries, nextWeighing] = [0, task === "memory" ? 0 : Infinity];
  const input = batchOracle(decoder.code, (positions) => {
    queries += positions.length;
    if (queries >= nextWeighing) {
      answer.live = Math.max(answer.live, liveBytes() - baseline);
      nextWeighing = queries + length / 7;
    }
    return receivedAt(positions);
  });

  const start = performance.now();
  const descriptors = decoder.preprocess(input);
  if (descriptors.length !== 1) throw new Error(`${descriptors.length} words were found, not one`);
  const word = decoder.open(descriptors[0], input);
  for (let first = 0; first < length; first += side) check(word, range(side, first));
  answer.seconds = (performance.now() - start) / 1000;

  nextWeighing = Infinity;
  for (const position of random.sample(length, 20 * side)) {
    queries = 0;
    check(decoder.open(descriptors[0], input), [position]);
    answer.queries = Math.max(answer.queries, queries);
  }
}

if (task !== "idle") recover();
console.log(JSON.stringify(answer));
