import { salvageAt, type Input } from "../files/io.js";
import type { Workspace } from "../files/workspace.js";
import type { Layout } from "../format/layout.js";
import type { Resources, Verified } from "../types.js";
import { describe } from "./describe.js";
import { openCopies, recover, summarise } from "./recover.js";

export function verify(request: Resources & { readonly input: string }, workspace: Workspace): Verified {
  const copies = openCopies(workspace, [request.input]);
  const { layout, candidates, capped } = recover(copies, request, workspace.host, { thorough: true });
  const { symbols, provenRadius, expectedRadius } = describe(layout);
  const files = candidates.map((candidate) => {
    const damagedSymbols = symbols - candidate.agreeingSymbols;
    const damage = damagedSymbols / symbols;
    return { ...summarise(candidate, layout), damagedSymbols, damage, margin: expectedRadius - damage };
  });
  const damagedFrames = symbols - intactFrames(layout, copies[0]);
  const extraBytes = Math.max(0, copies[0].size - layout.encodedBytes);
  const intact = files[0].damagedSymbols + damagedFrames + extraBytes === 0;
  return { symbols, files, capped, provenRadius, expectedRadius, damagedFrames, extraBytes, intact };
}

function intactFrames({ frame, symbols, symbolBytes }: Layout, input: Input): number {
  const stored = Buffer.alloc(frame.length);
  let count = 0;
  for (let symbol = 0; symbol < symbols && symbol * symbolBytes + frame.length <= input.size; symbol++) {
    salvageAt(input, symbol * symbolBytes, stored);
    if (stored.equals(frame)) count++;
  }
  return count;
}
