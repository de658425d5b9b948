import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { createReadStream } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { connect, createServer } from "node:net";
import { PassThrough, Readable } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import { repeat, Uint8BigList } from "typed-lists";
import { describe, test } from "vitest";
import { listen } from "../support/listen.js";
import { randomBytes, temporaryPath } from "../support/scratch.js";
import { named, VARIANTS } from "../support/variants.js";

const bytes = randomBytes(300_001);
const START = [1, 2, 3];
const never = new Promise(() => {});

const fetchFrom = async (respond) => (await fetch(`http://127.0.0.1:${await listen(createHttpServer(respond))}`)).body;

function* reusingItsBuffer() {
  const buffer = Buffer.alloc(1000);
  for (let at = 0; at < bytes.length; at += 997) yield buffer.subarray(3, 3 + bytes.copy(buffer, 3, at, at + 997));
}

const SOURCES = {
  "a gunzip stream": () => createGunzip().end(gzipSync(bytes)),
  "a TCP socket": async () => connect(await listen(createServer((socket) => socket.end(bytes))), "127.0.0.1"),
  "a fetch body": () => fetchFrom((_, response) => response.end(bytes)),
  "a byte stream that could be read BYOB": () => new Blob([bytes]).stream(),
  "a generator that reuses its buffer": reusingItsBuffer,
  async *"an async generator that reuses its buffer"() {
    yield* reusingItsBuffer();
  },
  "ArrayBuffers, as a file handle's web stream gives": () => [new Uint8Array(bytes).buffer],
  "views of any kind": () => [
    new DataView(bytes.buffer, 0, 8),
    new Float64Array(bytes.buffer, 8, 2),
    new Uint8Array(0),
    bytes.subarray(24),
  ],
};

/** Each gives a chunk, or chunks without end, and then waits. `isCancelled` says whether it was told to stop. */
const OPEN_SOURCES = {
  "a web stream"(isEndless) {
    let cancelled = false;
    const send = (controller) => controller.enqueue(new Uint8Array(100));
    const source = new ReadableStream({ [isEndless ? "pull" : "start"]: send, cancel: () => (cancelled = true) });
    return { source, isCancelled: () => cancelled && !source.locked };
  },
  "a Node stream"(isEndless) {
    const source = isEndless ? new Readable({ read: () => source.push(Buffer.alloc(100)) }) : new PassThrough();
    if (!isEndless) source.write(Buffer.alloc(100));
    return { source, isCancelled: () => source.destroyed };
  },
  "an async iterator"(isEndless) {
    let [cancelled, sent] = [false, 0];
    const iterator = {
      next: async () => (isEndless || sent++ === 0 ? { value: new Uint8Array(100) } : never),
      return() {
        cancelled = true;
        return isEndless ? Promise.reject(new Error("a second failure")) : never;
      },
    };
    const source = { [Symbol.asyncIterator]: () => iterator };
    return { source, isCancelled: () => cancelled };
  },
};

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, { List }) => {
  async function assertFails(read, expected) {
    const list = new List(START);
    await assert.rejects(read(list), expected);
    list.push(4);
    assert.deepEqual([...list], [...START, 4]);
  }

  test.each(Object.entries(SOURCES))("readFrom appends %s", async (_, open) => {
    const list = new List(START);
    const { signal } = new AbortController();
    assert.equal(await list.readFrom(await open(), { maxLength: bytes.length, signal }), bytes.length);
    assert.ok(Buffer.from(list.toTypedArray().buffer).equals(Buffer.concat([Buffer.from(START), bytes])));
    assert.deepEqual(getEventListeners(signal, "abort"), []);
  });

  test.each(Object.entries(OPEN_SOURCES))(
    "an endless source is refused at maxLength and cancelled: %s",
    async (_, open) => {
      const { source, isCancelled } = open(true);
      await assertFails((list) => list.readFrom(source, { maxLength: 1000 }), {
        name: "RangeError",
        message: /limit of 1000/,
      });
      assert.ok(isCancelled());
    },
  );

  test.each(Object.entries(OPEN_SOURCES))("an abort, early or during a pending read, cancels %s", async (_, open) => {
    for (const signal of [AbortSignal.abort(), AbortSignal.timeout(10)]) {
      const { source, isCancelled } = open(false);
      await assertFails(
        (list) => list.readFrom(source, { signal }),
        (error) => error === signal.reason,
      );
      assert.ok(isCancelled());
    }
  });

  test("one byte past maxLength is refused, also on a branch of a tee", () =>
    assertFails(
      (list) => list.readFrom(new Blob([bytes]).stream().tee()[0], { maxLength: bytes.length - 1 }),
      RangeError,
    ));

  test("a source that fails midway leaves the list as it was", async () => {
    await assertFails((list) => list.readFrom(createGunzip().end(gzipSync(bytes).subarray(0, 200_000))), {
      code: "Z_BUF_ERROR",
    });
    const body = await fetchFrom((_, response) => response.write(bytes, () => response.destroy()));
    await assertFails((list) => list.readFrom(body), /terminated/);
    await assertFails(
      (list) => list.readFrom(Readable.from([bytes]).setEncoding("hex")),
      /a chunk must be an ArrayBufferView/,
    );
  });

  test.each(Object.entries(OPEN_SOURCES))("a bad option or a busy list is refused, and cancels %s", async (_, open) => {
    const refusals = [
      ...[null, { maxlength: 1 }, { maxLength: "1" }, { signal: {} }].map((options) => [options, TypeError]),
      [{ maxLength: -1 }, RangeError],
    ];
    for (const [options, Refusal] of refusals) {
      const { source, isCancelled } = open(true);
      await assertFails((list) => list.readFrom(source, options), Refusal);
      assert.ok(isCancelled());
    }
    const { source, isCancelled } = open(true);
    await assert.rejects(List.EMPTY.readFrom(source), TypeError);
    assert.ok(isCancelled());
    await assertFails((list) => list.readFrom(bytes), /source must be a stream or an iterable/);
  });

  test.each(Object.entries(OPEN_SOURCES))("preventCancel leaves open %s", async (_, open) => {
    const { source, isCancelled } = open(true);
    for (const read of [
      (list, options) => list.readFrom(source, options),
      (_, options) => List.deserializeFrom(source, options),
    ]) {
      await assertFails((list) => read(list, { maxLength: 50, preventCancel: true }), RangeError);
      assert.ok(!isCancelled() && !source.locked);
    }
  });

  test("a source that is slow to cancel does not hold the list", async () => {
    const response = new Response(bytes);
    async function* pieces() {
      yield* response.clone().body;
    }
    await assertFails(
      (list) => list.readFrom(pieces(), { maxLength: 10, signal: AbortSignal.timeout(5000) }),
      RangeError,
    );
  });

  test("a file that cannot be opened, after an abort, gives only the rejection", async () => {
    const stream = createReadStream(temporaryPath("missing"));
    await assertFails((list) => list.readFrom(stream, { signal: AbortSignal.abort() }), { name: "AbortError" });
    await new Promise((resolve) => stream.on("close", resolve));
  });

  test("until it settles, the list can be read but not changed", async () => {
    const [list, source] = [new List(START), new PassThrough()];
    const reading = list.readFrom(source);
    source.write(Buffer.of(9));
    assert.throws(() => list.push(1), /until readFrom\(\) settles/);
    await assert.rejects(list.readFrom([]), /until readFrom\(\) settles/);
    assert.deepEqual([...list], START);
    source.end();
    await reading;
    assert.deepEqual([...list], [...START, 9]);
  });

  test("toStream gives the bytes as they were, in chunks that the reader may keep", async () => {
    const list = new List();
    await list.readFrom([bytes]);
    const changed = list.toStream();
    list.set(5, 0);
    const cleared = list.toStream();
    list.clear();
    list.resize(10, 1);
    const read = async (stream) => Buffer.from(await new Response(stream).arrayBuffer());
    assert.ok((await read(changed)).equals(bytes) && (await read(cleared)).equals(Buffer.from(bytes).fill(0, 5, 6)));
    for await (const chunk of list.toStream()) structuredClone(chunk, { transfer: [chunk.buffer] });
    assert.equal(list.sum(), 10);
  });
});

test("readFrom stops at the list's length limit", async () => {
  const list = new Uint8BigList(repeat(0, 2 ** 40 - 1));
  await assert.rejects(list.readFrom([Uint8Array.of(1, 2)]), { name: "RangeError", message: /limit of 1099511627776/ });
  assert.equal(list.length, 2 ** 40 - 1);
});

test("a source that fails to cancel after an abort leaves no unhandled rejection", async () => {
  const signal = AbortSignal.abort();
  const { source } = OPEN_SOURCES["an async iterator"](true);
  await assert.rejects(new Uint8BigList().readFrom(source, { signal }), (error) => error === signal.reason);
});
