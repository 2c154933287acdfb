import { seededRandom } from "@dallr/core";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { missing, succeeds } from "../peers.js";
import { execute, repeated, summarise, type Cost } from "../processes.js";
import { checkAndRemove, damage, decode, encode, MIB, remove, scrambler, stage } from "../samples.js";
import type { MissingPeer, Peer, Row, Section, Settings } from "../section.js";
import { kernelRate } from "./kernel.js";

/** Repairs "original" with 55% of its blocks overwritten. Only the repair is timed. */
async function par2(settings: Settings, blocks: number): Promise<Peer | MissingPeer> {
  if (!succeeds("par2", ["-V"])) return missing("par2", "par2");
  const version = /\d+\.[\d.]+/.exec((await execute(settings, "par2", ["-V"])).stdout)?.[0] ?? "";
  const bytes = readFileSync(join(settings.scratch, "original"));
  const copy = join(settings.scratch, "copy");
  const size = 4 * Math.ceil(bytes.length / blocks / 4);
  const lost = Math.round(0.55 * blocks);
  writeFileSync(copy, bytes);
  await execute(settings, "par2", ["create", "-q", `-s${size}`, `-c${lost}`, "-n1", "copy.par2", "copy"]);
  const scramble = scrambler("par2");
  for (const block of seededRandom(5).sample(blocks, lost)) {
    const part = bytes.subarray(block * size, (block + 1) * size);
    part.set(scramble(part));
  }
  const { seconds } = await repeated(settings, async () => {
    writeFileSync(copy, bytes);
    const cost = await execute(settings, "par2", ["repair", "-q", "-t2", "copy.par2"]);
    settings.say(`par2 repair: ${cost.seconds.toFixed(1)} s`);
    checkAndRemove(settings, "copy", "original");
    remove(settings, "copy.1");
    return cost;
  });
  return { name: `par2 repair ${version}`, figure: seconds };
}

async function againstPar2(settings: Settings): Promise<Row> {
  const [size, blocks] = settings.quick ? [4, 400] : [16, 2000];
  await stage(settings, size * MIB);
  const { seconds } = await repeated(settings, () => decode(settings, "--threads", 2));
  return {
    work: `Decode ${size} MiB, 55% damage, two threads`,
    figure: seconds,
    unit: "s",
    lowerIsBetter: true,
    peer: await par2(settings, blocks),
    target: { atLeast: 3 },
    note: `par2 repairs the same file in ${blocks.toLocaleString("en-US")} blocks with 55% of them lost, on two threads. Two caveats: Debian's par2 is an old build, and par2 locates damage by checksums, so it does an easier job than a decoder that must find the errors.`,
  };
}

async function againstItself(settings: Settings): Promise<Row[]> {
  const size = settings.quick ? 4 : 256;
  const encoding = await stage(settings, size * MIB);
  const encodedBytes = statSync(join(settings.scratch, "encoded")).size;
  // The three take turns, so that a slow spell of the machine falls on all of them.
  const runs: Cost[][] = [[], [], []];
  for (let round = 0; round < (settings.quick ? 1 : 3); round++) {
    runs[0].push(await decode(settings, "--threads", 1));
    runs[1].push(await decode(settings, "--threads", 2));
    runs[2].push(await encode(settings, "--threads", 1));
  }
  const [one, two, encodeOne] = runs.map((costs) => summarise(costs).seconds);
  await damage(settings, 0.58);
  const decoding = await decode(settings);
  const time = { unit: "s", lowerIsBetter: true, peer: { name: "decode, one thread", figure: one } };
  const resident = { unit: "MiB", target: { atMost: 256 } };
  return [
    {
      work: `Decode ${size} MiB, 55% damage, in encoded bytes`,
      figure: encodedBytes / one / 1e6,
      unit: "MB/s",
      peer: { name: "our kernel's multiply-adds", figure: kernelRate(settings) / 1e6 },
      target: { atLeast: 1 / 600 },
      note: "The target against the kernel is 1/600: an encoded byte may take as long as 600 multiply-adds in cache.",
    },
    { work: "The same on two threads", figure: two, ...time, target: { atLeast: 1.6 } },
    { work: "Encode that file", figure: encodeOne, ...time, target: { atLeast: 2 } },
    { work: "Peak RSS of its encode, default options", figure: encoding.peak / MIB, ...resident },
    {
      work: "Peak RSS of its decode from 58% damage, default options",
      figure: decoding.peak / MIB,
      ...resident,
    },
  ];
}

export const files: Section = {
  name: "files",
  title: "Files at rate 1/4",
  run: async (settings) => [await againstPar2(settings), ...(await againstItself(settings))],
};
