import type { Decoding, Found } from "../coding/decode.js";
import { count } from "../damage.js";
import { byId, setText } from "./dom.js";
import { drawGrid, type Tone } from "./grid.js";

function showStage(name: string, text: string, toneOf: (block: number) => Tone): void {
  drawGrid(byId(`${name}-grid`, HTMLCanvasElement), toneOf);
  setText(`${name}-count`, text);
}

function showRepair(name: string, before: Uint8Array, after: Uint8Array, choices = 0): void {
  const repaired = before.map((amiss, block) => amiss & (1 - after[block]));
  const [fixed, left] = [count(repaired, 1), count(after, 1)];
  const idle = choices > 0 ? `Chose in ${choices.toLocaleString("en")} lists` : "Nothing to repair";
  const text = fixed + left === 0 ? idle : `${fixed} repaired, ${left} left`;
  showStage(name, text, (block) => (after[block] ? "noise" : repaired[block] ? "repaired" : "intact"));
}

function showInner(lost: Uint8Array): void {
  const text = `${count(lost, 0).toLocaleString("en")} found, ${count(lost, 1).toLocaleString("en")} lost`;
  showStage("inner", text, (block) => (lost[block] ? "noise" : "intact"));
}

/** Shows the blocks of one picture after each stage, or the `empty` lists if no picture was found. */
export function showStages(found: Found | undefined, { empty, ambiguous }: Decoding): void {
  showInner(found?.afterInner ?? empty);
  if (found) {
    showRepair("tensor", found.afterInner, found.afterTensor, ambiguous);
    showRepair("lifted", found.afterTensor, new Uint8Array(empty.length));
  } else {
    for (const name of ["tensor", "lifted"]) showStage(name, "No picture to show", () => "unknown");
  }
}
