export type { Encoding, EncodingIO, Part, Pipeline, Plan, Request } from "./pipeline.js";
