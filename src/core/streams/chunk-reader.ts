/** One way to read a web stream and an iterable. */
import { mustBeMessage } from "../checks.js";

export interface ChunkReader {
  next(): IteratorResult<unknown> | Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Nothing waits for the result: a source may take for ever to cancel, as one branch of a tee does. */
  cancel(reason: unknown): unknown;
  release?(hasFailed: boolean): void;
}

export function openReader(where: string, source: unknown): ChunkReader {
  const candidate = Object(source);
  if (typeof candidate.getReader === "function") {
    // A default reader, because a BYOB read would take away the buffer that it is given.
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
      // The iterator of a stream would wait for a pending read before it returned.
      candidate.destroy?.();
      return iterator.return?.();
    },
  };
}
