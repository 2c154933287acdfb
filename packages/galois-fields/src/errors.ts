/** The cause of a {@link DallrError}, for programs to branch on. */
export type ErrorCode =
  /** An argument or a combination of parameters that no field, code or decoder can have. */
  | "invalid-parameter"
  /** An array of another length than the code or the operation needs. */
  | "wrong-length"
  /** A symbol outside the field, or a position outside the word. */
  | "out-of-range"
  /** Parts that a transformation cannot join. */
  | "parts-do-not-fit"
  /** A valid request that would take too much time or memory. */
  | "too-large"
  /** A descriptor that this decoder cannot have produced. */
  | "invalid-descriptor"
  /** More damage than the decoder can undo. */
  | "uncorrectable"
  /** Stored bytes that are no encoding, or one of a newer format. */
  | "unknown-format"
  /** A path that cannot serve: a missing input, a directory, or an output that exists already. */
  | "unusable-path"
  /** The machine let the work down: a full disk, a failed read, a thread that died. */
  | "system-failure";

/** The one error class of every dallr library package. The message names the cause. */
export class DallrError extends Error {
  override readonly name = "DallrError";

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}
