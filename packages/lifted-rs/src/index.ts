export { liftedReedSolomon, type LiftedCode, type LiftedOptions } from "./code.js";
export { liftedCorrector } from "./corrector.js";
export { liftedDimension, type LiftedParameters } from "./monomials.js";
export type { PeelingDescriptor, PeelingOptions } from "./peeling-corrector.js";
