import { checkBoolean, checkMaxLength, checkOptions, limitError, mustBeMessage } from "../checks.js";
import { readNodeStream } from "../platform/node-stream.js";
import { bytesOf } from "../raw.js";
import { type ChunkReader, openReader } from "./chunk-reader.js";

/** An `ArrayBuffer`, or any view of one. */
export type ByteChunk = ArrayBufferView | ArrayBufferLike;

/** A web `ReadableStream`, a Node stream, or any iterable or async iterable of chunks. */
export type ByteSource =
  | { getReader(): { read(): Promise<{ done: boolean; value?: ByteChunk | undefined }> } }
  | AsyncIterable<ByteChunk>
  | Iterable<ByteChunk>;

/** Options of `readFrom` and `deserializeFrom`. */
export interface ReadOptions {
  /** The maximum number of bytes to accept from the source. */
  readonly maxLength?: number | undefined;
  /** Stops reading when the signal aborts. */
  readonly signal?: AbortSignal | undefined;
  /** Leaves the source open and usable, whether reading finishes or fails. */
  readonly preventCancel?: boolean | undefined;
}

/** @internal */
export function maxLengthError(where: string, length: number, maxLength: number): RangeError {
  return limitError(where, length, maxLength, "this call (maxLength)");
}

/** Returns the reader's next result, or rejects as soon as `signal` aborts. */
function nextUnlessAborted(
  reader: ChunkReader,
  signal: AbortSignal,
): Promise<{ done?: boolean | undefined; value?: unknown }> {
  signal.throwIfAborted();
  let onAbort: () => void;
  return new Promise<{ done?: boolean | undefined; value?: unknown }>((resolve, reject) => {
    onAbort = () => reject(signal.reason);
    signal.addEventListener("abort", onAbort);
    Promise.resolve(reader.next()).then(resolve, reject);
  }).finally(() => signal.removeEventListener("abort", onAbort));
}

/**
 * @internal Reads a byte source to its end. After checking the options it calls `begin`, which returns the function
 * that receives the chunks. Each chunk is handled before the next is requested, so a source may reuse its buffer. Any
 * failure cancels the source, unless `preventCancel` is set.
 */
export async function readSource(
  where: string,
  source: unknown,
  options: ReadOptions,
  begin: (maxLength: number) => (bytes: Uint8Array<ArrayBuffer>) => void,
): Promise<void> {
  const staysOpen = Boolean(options?.preventCancel);
  const reader: ChunkReader = readNodeStream(where, source, staysOpen) ?? openReader(where, source);
  let hasFailed = false;
  try {
    checkOptions(where, options, ["maxLength", "signal", "preventCancel"]);
    const maxLength = checkMaxLength(where, options.maxLength);
    const { signal } = options;
    if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
      throw new TypeError(mustBeMessage(where, "signal", "an AbortSignal", signal));
    }
    checkBoolean(where, "preventCancel", options.preventCancel);
    const take = begin(maxLength);
    for (let total = 0; ; ) {
      const step = await (signal === undefined ? reader.next() : nextUnlessAborted(reader, signal));
      if (step.done) return;
      const bytes = bytesOf(where, "a chunk", step.value);
      total += bytes.length;
      if (total > maxLength) throw maxLengthError(where, total, maxLength);
      take(bytes);
    }
  } catch (error) {
    hasFailed = true;
    // Ignore any error from cancelling, so that the original error is the one reported.
    if (!staysOpen) new Promise((resolve) => resolve(reader.cancel(error))).catch(() => {});
    throw error;
  } finally {
    reader.release?.(hasFailed);
  }
}
