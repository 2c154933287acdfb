import { DallrError, range } from "@dallr/core";
import { salvageAt, type Input } from "../files/io.js";
import { FORMAT_VERSION, FRAME_BYTES, MAGIC, versionOf } from "./frame.js";
import { MOST_SYMBOL_BYTES } from "./keystream.js";
import { layoutOf, type Layout } from "./layout.js";
import { symbolOracle } from "./symbols.js";

/** Every tile of a clean file holds the start of a symbol. */
const TILE_BYTES = MOST_SYMBOL_BYTES;
/** The tiles of each input searched at first, and then once more if that led nowhere. */
const ROUNDS = [128, 8192];
const MOST_FRAMES_A_TILE = 256;
/** Different frames counted; the commonest of them that are weighed; the best of those that are tried. */
const MOST_COUNTED = 1 << 14;
const MOST_WEIGHED = 48;
const MOST_TRIED = 6;
const PROBED_BLOCKS = 4;

/** For each frame, as a Latin-1 string, the places where it was seen: their number, and the first few. */
type Census = Map<string, { count: number; offsets: number[] }>;

/**
 * The layouts that the frames of these copies claim, likeliest first. Frames are untrusted, so the search reads
 * a bounded number of bytes and yields a bounded number of layouts. It throws the cause if it has none.
 */
export function* plausibleLayouts(copies: readonly Input[]): Generator<Layout> {
  const tried = new Set<string>();
  let census: Census = new Map();
  for (const tiles of ROUNDS) {
    census = takeCensus(copies, tiles);
    const claims = [];
    for (const [frame, { offsets }] of commonestFirst(census).slice(0, MOST_WEIGHED)) {
      const claim = tried.has(frame) ? undefined : judge(frame, offsets, copies);
      if (claim && !(claim instanceof DallrError)) claims.push(claim);
    }
    for (const layout of rank(claims, copies, tried.size === 0)) {
      tried.add(layout.frame.toString("latin1"));
      yield layout;
    }
    if (copies.every(({ size }) => size <= tiles * TILE_BYTES)) break;
  }
  const [commonest] = commonestFirst(census);
  if (!commonest) {
    throw new DallrError(
      "unknown-format",
      `${namesOf(copies)} is no dallr encoding, or has lost all its frames`,
    );
  }
  const verdict = judge(commonest[0], commonest[1].offsets, copies);
  if (verdict instanceof DallrError) throw verdict;
}

/** The likeliest layout of an encoded file. */
export function likeliestLayout(input: Input): Layout {
  const [layout] = plausibleLayouts([input]);
  return layout;
}

/** What messages call a set of copies. */
export function namesOf(copies: readonly Input[]): string {
  return copies.length === 1 ? copies[0].name : `the set of ${copies.length} copies`;
}

function commonestFirst(census: Census): [string, { count: number; offsets: number[] }][] {
  return [...census].sort(([, a], [, b]) => b.count - a.count);
}

/** Tiles at every scale from the start, in case much was appended, and others spread with no fixed stride. */
function chooseTiles(total: number, wanted: number): Iterable<number> {
  if (total <= wanted) return range(total);
  const tiles = new Set<number>();
  for (let i = 0; i < wanted; i++) {
    const spread = (i * Math.SQRT2) % 1;
    tiles.add(Math.floor(i % 4 === 0 ? total ** spread - 1 : total * spread));
  }
  return tiles;
}

function takeCensus(copies: readonly Input[], wanted: number): Census {
  const census: Census = new Map();
  const buffer = Buffer.alloc(TILE_BYTES + FRAME_BYTES - 1);
  for (const copy of copies) {
    for (const tile of chooseTiles(Math.ceil(copy.size / TILE_BYTES), Math.ceil(wanted / copies.length))) {
      const bytes = buffer.subarray(0, Math.min(buffer.length, copy.size - tile * TILE_BYTES));
      salvageAt(copy, tile * TILE_BYTES, bytes);
      let at = bytes.indexOf(MAGIC);
      for (let seen = 0; at >= 0 && at + FRAME_BYTES <= bytes.length && seen < MOST_FRAMES_A_TILE; seen++) {
        tally(census, bytes.toString("latin1", at, at + FRAME_BYTES), tile * TILE_BYTES + at);
        at = bytes.indexOf(MAGIC, at + 1);
      }
    }
  }
  return census;
}

/** Misra and Gries's count: in a full table, a newcomer costs every frame one vote, and the common ones survive. */
function tally(census: Census, frame: string, offset: number): void {
  const entry = census.get(frame);
  if (entry) {
    entry.count++;
    if (entry.offsets.length < 8) entry.offsets.push(offset);
  } else if (census.size < MOST_COUNTED) {
    census.set(frame, { count: 1, offsets: [offset] });
  } else {
    for (const [other, votes] of census) if (--votes.count === 0) census.delete(other);
  }
}

/** A frame's layout, or the reason why these copies cannot have it. */
function judge(text: string, offsets: readonly number[], copies: readonly Input[]): Layout | DallrError {
  const name = namesOf(copies);
  const frame = Buffer.from(text, "latin1");
  if (versionOf(frame) > FORMAT_VERSION) {
    return new DallrError(
      "unknown-format",
      `${name} has format ${versionOf(frame)}, and this dallr reads format ${FORMAT_VERSION}: install a newer one`,
    );
  }
  let layout: Layout;
  try {
    layout = layoutOf(frame);
  } catch (error) {
    if (!(error instanceof DallrError)) throw error;
    return new DallrError(
      "unknown-format",
      `${name} has a frame that describes no encoding: ${error.message}`,
    );
  }
  if (!offsets.some((offset) => offset % layout.symbolBytes === 0)) {
    return new DallrError(
      "unknown-format",
      `${name} has frames, but not where symbols start: bytes were put in or taken out before them`,
    );
  }
  const present = Math.max(...copies.map(({ size }) => size));
  if (present >= layout.capacity && present >= layout.symbolBytes) return layout;
  return new DallrError(
    "uncorrectable",
    `${name} has ${present} of the ${layout.encodedBytes} bytes that its frames claim, too few to recover anything`,
  );
}

/**
 * Layouts under which some block decodes come first, and among them those that match a copy's size. The others
 * are all but hopeless, yet damage could be aimed at the probed blocks, so the first round keeps two of them.
 */
function rank(claims: readonly Layout[], copies: readonly Input[], first: boolean): Layout[] {
  if (first && claims.length === 1) return [...claims];
  const fits = (layout: Layout): number => Number(copies.some(({ size }) => size === layout.encodedBytes));
  const sorted = claims.toSorted((a, b) => fits(b) - fits(a));
  const alive = sorted.filter((layout) => showsLife(layout, copies));
  const silent = sorted.filter((layout) => !alive.includes(layout));
  return [...alive.slice(0, MOST_TRIED), ...silent.slice(0, first ? 2 : 0)];
}

function showsLife(layout: Layout, copies: readonly Input[]): boolean {
  const lists = layout.pipeline.innerLists(symbolOracle(layout, copies, 0));
  return range(PROBED_BLOCKS).some(
    (i) => lists.read([Math.floor((((i + 1) * Math.SQRT2) % 1) * lists.length)]).starts[1] > 0,
  );
}
