import { writeAt } from "../files/io.js";
import { destination } from "../files/output.js";
import type { Workspace } from "../files/workspace.js";
import { fingerprint, writeDescriptor } from "../format/descriptor.js";
import type { Findings, Overwrite, Resources } from "../types.js";
import { recover, summarise } from "./recover.js";

export interface PrepareRequest extends Resources, Overwrite {
  readonly input: string;
  readonly output: string;
}

/** The preprocessing of `def:DALLR`, with each word's digest verified, saved for later local reads. */
export function prepare(request: PrepareRequest, workspace: Workspace): Findings {
  const input = workspace.input(request.input);
  const output = destination(workspace, request.output, request.force);
  const { layout, candidates, capped } = recover([input], request, workspace.host, { thorough: true });
  const files = candidates.map((candidate) => summarise(candidate, layout));
  const draft = output.draft();
  const text = writeDescriptor({
    frame: layout.frame.toString("hex"),
    input: { bytes: input.size, modified: Math.floor(input.modified), fingerprint: fingerprint(input) },
    candidates: files.map(({ bytes, sha256 }, i) => ({ bytes, sha256, segments: candidates[i].descriptors })),
  });
  writeAt(draft, 0, text);
  output.publish([draft]);
  return { symbols: layout.symbols, files, capped };
}
