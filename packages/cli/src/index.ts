export { DallrError, type ErrorCode } from "@dallr/core";
export {
  corruptFile,
  decodeFile,
  encodeFile,
  inspectFile,
  planFile,
  prepareFile,
  repairFile,
  verifyFile,
} from "./api.js";
export { openReader } from "./jobs/read.js";
export type {
  Assessed,
  Choice,
  CodeOptions,
  Corrupted,
  Damage,
  Description,
  Encoded,
  Findings,
  Found,
  Inspected,
  Overwrite,
  ProfileName,
  Reader,
  Resources,
  Supervision,
  Verified,
  Written,
} from "./types.js";
