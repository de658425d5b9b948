/** Why a list may not be changed, in words that follow "the list". `null` means that it may. */
export type Lock = string | null;

export const IMMUTABLE = "is read-only";
export const VIEW = "is a read-only view";
export const IN_CALLBACK = "cannot be changed by a callback or iterator of a call that is changing it";
export const WINDOW_OPEN = "cannot be changed until releaseAddBuffer() closes the open window";
export const READING = "cannot be changed until readFrom() settles";
