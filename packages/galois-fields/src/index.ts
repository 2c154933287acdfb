export { DallrError, type ErrorCode } from "./errors.js";
export type { Field, Kernel, Matrix, Vector } from "./types.js";
