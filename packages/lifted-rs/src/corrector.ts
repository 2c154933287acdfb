import type { LocalDecoder } from "@dallr/core";
import type { LiftedCode } from "./code.js";
import { peelingCorrector, type PeelingDescriptor, type PeelingOptions } from "./peeling-corrector.js";

/** The deterministic local corrector (`def:DLC`) of a lifted Reed-Solomon code. */
export function liftedCorrector(
  code: LiftedCode,
  options: PeelingOptions = {},
): LocalDecoder<PeelingDescriptor, LiftedCode> {
  return peelingCorrector(code, options);
}
