/** Options of `readUntil`. */
export interface LimitOptions {
  /** The maximum number of bytes before the delimiter or the line ending. */
  readonly maxLength?: number | undefined;
}

/** @internal */
export function tooLongError(where: string, what: string, maxLength: number): RangeError {
  return new RangeError(`${where}: more than the limit of ${maxLength} bytes (maxLength) come before the ${what}`);
}
