import { checkCount, zeros } from "../elements.js";
import type { Kernel } from "../types.js";
import type { Stage } from "./stage.js";

/** The calls of `withScratch` in progress on the shared machine, whatever their field, innermost last. */
const frames: { top: number }[] = [];

/** Implements {@link Kernel.withScratch} as a stack in the machine's scratch area. */
export function scratchLender(stage: Stage, order: number, unit: number): Kernel["withScratch"] {
  const { scratchStart, scratchEnd } = stage.machine;
  return (use) => {
    const frame = { top: frames.at(-1)?.top ?? scratchStart };
    frames.push(frame);
    try {
      return use((length) => {
        checkCount(length, "a vector's length");
        const address = frame.top;
        const end = address + length * unit;
        // Only the innermost call can extend the stack: the others' vectors must outlive it.
        if (end > scratchEnd || frames.at(-1) !== frame) return zeros(order, length);
        frame.top = (end + 15) & ~15;
        return stage.view(address, length).fill(0);
      });
    } finally {
      frames.pop();
    }
  };
}
