import { seededRandom } from "@dallr/core";
import { SIDE } from "../coding/code.js";
import type { Trial } from "../coding/worker.js";
import { NOISE, SECOND } from "../damage.js";
import { showRgb } from "../pictures.js";

/** What the same damage would do to a picture that was stored as it is, one tile a symbol. */
export function showUncoded(canvas: HTMLCanvasElement, { pictures, fates }: Trial): void {
  const rgb = pictures[0].slice();
  const pixels = Math.sqrt(rgb.length / 3);
  const tile = (coordinate: number): number => Math.floor((coordinate * SIDE) / pixels);
  const random = seededRandom(0);
  const noise = Uint8Array.from({ length: 4099 }, () => random.below(256));
  for (let y = 0, i = 0; y < pixels; y++) {
    const shift = random.below(noise.length);
    for (let x = 0; x < pixels; x++) {
      const fate = fates[tile(y) * SIDE + tile(x)];
      for (const end = i + 3; i < end; i++) {
        if (fate === NOISE) rgb[i] = noise[(i + shift) % noise.length];
        if (fate === SECOND) rgb[i] = pictures[1][i];
      }
    }
  }
  showRgb(canvas, rgb);
}
