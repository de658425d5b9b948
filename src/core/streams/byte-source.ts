import { refusal } from "../checks.js";
import { reinterpret } from "../raw.js";

/** A web `ReadableStream`, a Node stream, or any iterable or async iterable of `ArrayBufferView`s. */
export type ByteSource =
  | { getReader(): { read(): Promise<{ done: boolean; value?: ArrayBufferView | undefined }> } }
  | AsyncIterable<ArrayBufferView>
  | Iterable<ArrayBufferView>;

type Step = { done?: boolean; value?: unknown };

/** @internal */
export interface ChunkReader {
  next(): Step | Promise<Step>;
  cancel(reason: unknown): unknown;
  release?(): void;
}

/** @internal */
export function openSource(where: string, source: unknown): ChunkReader {
  const candidate = Object(source);
  if (typeof candidate.getReader === "function") {
    // A default reader, because a BYOB read would take away the buffer that it is given.
    const reader: ReadableStreamDefaultReader = candidate.getReader();
    return {
      next: () => reader.read(),
      // Not awaited: one branch of a tee is not done cancelling until the other is cancelled too.
      cancel: (reason) => void reader.cancel(reason).catch(() => undefined),
      release: () => reader.releaseLock(),
    };
  }
  const open = candidate[Symbol.asyncIterator] ?? candidate[Symbol.iterator];
  if (typeof open !== "function" || ArrayBuffer.isView(source)) {
    throw new TypeError(refusal(where, "source", "a stream or an iterable of byte chunks", source));
  }
  const iterator: AsyncIterator<unknown> = open.call(source);
  return {
    next: () => iterator.next(),
    cancel() {
      // A Node stream's iterator would wait for a pending read before it returned.
      candidate.destroy?.();
      return iterator.return?.();
    },
  };
}

/** @internal Gives each chunk to `take` before asking for the next, so a source may reuse its buffer. */
export async function drain(
  where: string,
  reader: ChunkReader,
  take: (bytes: Uint8Array<ArrayBuffer>) => void,
): Promise<void> {
  try {
    for (let step = await reader.next(); !step.done; step = await reader.next()) {
      if (!ArrayBuffer.isView(step.value))
        throw new TypeError(refusal(where, "a chunk", "an ArrayBufferView", step.value));
      take(reinterpret(Uint8Array, step.value));
    }
  } catch (error) {
    try {
      await reader.cancel(error);
    } catch {
      // The first failure is the one to report.
    }
    throw error;
  } finally {
    reader.release?.();
  }
}
