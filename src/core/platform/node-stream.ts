/**
 * Reads a Node stream by its events. Its own iterator cannot be stopped while it waits: it would go on holding the
 * stream, and swallow the next chunk.
 */

type Listener = (error?: unknown) => void;

interface NodeStream {
  readonly destroyed: boolean;
  readonly readableEnded: boolean;
  readonly errored: unknown;
  /** Those of a request that an HTTP server has received. */
  readonly method?: unknown;
  readonly socket?: unknown;
  read(): unknown;
  destroy(): void;
  on(event: string, listener: Listener): void;
  off(event: string, listener: Listener): void;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
}

const ignore = (): void => {};

function isNodeStream(source: unknown): source is NodeStream {
  const { iterator, readableEnded }: Partial<NodeStream> = Object(source);
  return typeof iterator === "function" && typeof readableEnded === "boolean";
}

/** A request would take its connection with it, and the handler could not answer. */
function destroySparingConnection(stream: NodeStream): void {
  const { socket } = stream;
  const isDetached = typeof stream.method === "string" && Boolean(socket) && Reflect.set(stream, "socket", null);
  stream.destroy();
  if (isDetached) Reflect.set(stream, "socket", socket);
}

export function readNodeStream(stream: unknown, staysOpen: boolean) {
  if (!isNodeStream(stream)) return undefined;
  let wake = ignore;
  let failure: { error: unknown } | undefined;
  const onChange = (): void => wake();
  const onError = (error: unknown): void => {
    failure ??= { error };
    wake();
  };
  const listen = (how: "on" | "off"): void => {
    for (const event of ["readable", "end", "close"]) stream[how](event, onChange);
    stream[how]("error", onError);
  };
  listen("on");
  return {
    async next(): Promise<IteratorResult<unknown>> {
      for (;;) {
        const value = stream.destroyed ? null : stream.read();
        if (value !== null) return { value };
        if (failure !== undefined) throw failure.error;
        // The stream's own iterator knows whether it ended well, and closes it as `for await` would.
        if (stream.readableEnded || stream.destroyed || stream.errored)
          return stream.iterator({ destroyOnReturn: !staysOpen }).next();
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    },
    cancel: (): void => destroySparingConnection(stream),
    release(hasFailed: boolean): void {
      listen("off");
      if (!hasFailed) return;
      // The caller has had its rejection. An error that comes later, as from opening a file, must not end the process.
      stream.off("error", ignore);
      stream.on("error", ignore);
    },
  };
}
