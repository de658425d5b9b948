/**
 * Reads a Node stream through its events. The stream's own async iterator cannot be stopped while it waits: it would
 * stay attached to the stream, and swallow the next chunk.
 */

type Listener = (error?: unknown) => void;

interface NodeStream {
  readonly destroyed: boolean;
  readonly readableEnded: boolean;
  readonly errored: unknown;
  /** `ended` says that the last byte has arrived, even if it has not been read. Node has no public form of it. */
  readonly _readableState?: { readonly ended: boolean };
  /** `method` and `socket` are present on a request that an HTTP server has received. */
  readonly method?: unknown;
  readonly socket?: unknown;
  /** The HTTP/2 stream behind such a request. */
  readonly stream?: unknown;
  read(): unknown;
  destroy(): void;
  on(event: string, listener: Listener): void;
  off(event: string, listener: Listener): void;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
}

interface Http2Stream {
  readonly rstCode: unknown;
  readonly aborted: boolean;
  /** Present only on a server's stream. */
  readonly respond?: unknown;
}

const ignore = (): void => {};

function isNodeStream(source: unknown): source is NodeStream {
  const { iterator, readableEnded }: Partial<NodeStream> = Object(source);
  return typeof iterator === "function" && typeof readableEnded === "boolean";
}

/** Destroys the stream. An HTTP request is first detached from its socket, so that the handler can still respond. */
function destroyKeepingSocket(stream: NodeStream): void {
  const { socket } = stream;
  const isDetached = typeof stream.method === "string" && Boolean(socket) && Reflect.set(stream, "socket", null);
  stream.destroy();
  if (isDetached) Reflect.set(stream, "socket", socket);
}

/**
 * Throws if the stream is an HTTP/2 stream that was cut off. Node ends such a stream just as it ends a complete one.
 * The signs of a cut are a reset with an error code, a server's stream that is `aborted`, or `wasAbortedEarly`.
 */
function checkNotCutOff(where: string, source: NodeStream, wasAbortedEarly: boolean): void {
  const { rstCode, aborted, respond } = Object(source.stream ?? source) as Http2Stream;
  if (typeof rstCode !== "number") return;
  if (rstCode === 0 && !wasAbortedEarly && !(aborted && typeof respond === "function")) return;
  const error = new Error(`${where}: the HTTP/2 stream was cut off before its end (code ${rstCode})`);
  throw Object.assign(error, { code: "ERR_STREAM_PREMATURE_CLOSE" });
}

/** Returns a `ChunkReader` for a Node stream, or `undefined` if `stream` is anything else. */
export function readNodeStream(where: string, stream: unknown, staysOpen: boolean) {
  if (!isNodeStream(stream)) return undefined;
  let wake = ignore;
  let failure: { error: unknown } | undefined;
  const onChange = (): void => wake();
  const onError = (error: unknown): void => {
    failure ??= { error };
    wake();
  };
  // An HTTP/2 client's stream is also aborted when the server responds in full before the whole request has been sent.
  // That differs from a cut only in that the response ended before the abort.
  let wasAbortedEarly = false;
  const onAborted = (): void => {
    wasAbortedEarly = !(stream._readableState?.ended ?? stream.readableEnded);
  };
  const listen = (how: "on" | "off"): void => {
    for (const event of ["readable", "end", "close"]) stream[how](event, onChange);
    stream[how]("error", onError);
    stream[how]("aborted", onAborted);
  };
  listen("on");
  return {
    async next(): Promise<IteratorResult<unknown>> {
      for (;;) {
        const value = stream.destroyed ? null : stream.read();
        if (value !== null) return { value };
        if (failure !== undefined) throw failure.error;
        if (stream.readableEnded || stream.destroyed || stream.errored) {
          checkNotCutOff(where, stream, wasAbortedEarly);
          // The stream's own iterator throws if the stream ended badly, and closes the stream as `for await` would.
          return stream.iterator({ destroyOnReturn: !staysOpen }).next();
        }
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    },
    cancel: (): void => destroyKeepingSocket(stream),
    release(hasFailed: boolean): void {
      listen("off");
      if (!hasFailed) return;
      // The caller already gets a rejection. A later error, such as a failure to open a file, must not crash the
      // process.
      stream.off("error", ignore);
      stream.on("error", ignore);
    },
  };
}
