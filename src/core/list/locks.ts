/**
 * The reason why a list may not be changed, or `null` if it may. The text follows "the list" in an error message.
 * `IMMUTABLE` and `VIEW` are permanent, and the other locks are temporary.
 */
export type Lock = string | null;

export const IMMUTABLE = "is read-only";
export const VIEW = "is a read-only view";
export const IN_CALLBACK = "cannot be changed by a callback or iterator of a call that is changing it";
export const WINDOW_OPEN = "cannot be changed until releaseAddBuffer() closes the open window";
export const READING = "cannot be changed until readFrom() settles";
