export type { Encoding, EncodingIO, Part, Pipeline, Plan, Request } from "./pipeline.js";
export type { PracticalParameters } from "./practical/parameters.js";
export { practicalPipeline } from "./practical/pipeline.js";
export { planPractical, practicalLimit, type PracticalRequest } from "./practical/planner.js";
