/** A common interface for reading chunks from a web stream or an iterable. */
import { mustBeMessage } from "../checks.js";

export interface ChunkReader {
  next(): IteratorResult<unknown> | Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Cancels the source. Do not await the result: it may never settle, as with one branch of a teed stream. */
  cancel(reason: unknown): unknown;
  release?(hasFailed: boolean): void;
}

/** Opens a web stream, an async iterable or an iterable. Throws a TypeError for anything else. */
export function openReader(where: string, source: unknown): ChunkReader {
  const candidate = Object(source);
  if (typeof candidate.getReader === "function") {
    // Use a default reader, because a BYOB read detaches the buffer that it is given.
    const reader: ReadableStreamDefaultReader = candidate.getReader();
    return {
      next: () => reader.read(),
      cancel: (reason) => reader.cancel(reason),
      release: () => reader.releaseLock(),
    };
  }
  const open = candidate[Symbol.asyncIterator] ?? candidate[Symbol.iterator];
  if (typeof open !== "function" || ArrayBuffer.isView(source)) {
    throw new TypeError(mustBeMessage(where, "source", "a stream or an iterable of byte chunks", source));
  }
  const iterator: AsyncIterator<unknown> = open.call(source);
  return {
    next: () => iterator.next(),
    cancel() {
      // Destroy a stream first, because its iterator's `return` waits for any pending read.
      candidate.destroy?.();
      return iterator.return?.();
    },
  };
}
