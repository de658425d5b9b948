import type { ChunkReader } from "./byte-source.js";

/** A reader that fails as soon as `signal` aborts, even while a read is pending. */
export function abortable(reader: ChunkReader, signal: AbortSignal): ChunkReader {
  let rejectRead: ((reason: unknown) => void) | undefined;
  const onAbort = (): void => rejectRead?.(signal.reason);
  signal.addEventListener("abort", onAbort);
  return {
    next: () =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        rejectRead = reject;
        Promise.resolve(reader.next()).then(resolve, reject);
      }),
    cancel(reason) {
      const cancelled = reader.cancel(reason);
      if (!signal.aborted) return cancelled;
      // A generator that is stuck in a read does not return until that read ends, which may be never.
      Promise.resolve(cancelled).catch(() => undefined);
      return undefined;
    },
    release() {
      signal.removeEventListener("abort", onAbort);
      reader.release?.();
    },
  };
}
