export type { Expander, Sampler } from "./types.js";
