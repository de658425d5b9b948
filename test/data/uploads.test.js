/** Uploads to real servers on the loopback address, over HTTP/1 and HTTP/2. */
import assert from "node:assert/strict";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { finished } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Uint8GapList } from "typed-lists";
import { describe, onTestFinished, test, vi } from "vitest";
import { listen } from "../support/listen.js";

const HOST = "127.0.0.1";

async function connectTo(server) {
  const session = http2.connect(`http://${HOST}:${await listen(server)}`).on("error", () => {});
  onTestFinished(() => session.destroy());
  return session;
}

/** The handler of docs/bytes.md. */
async function handle(request, response) {
  const body = new Uint8GapList();
  try {
    await body.readFrom(request, { maxLength: 1000, signal: AbortSignal.timeout(5000), preventCancel: true });
    response.end(`${body.length} bytes`);
  } catch (error) {
    response.statusCode = error instanceof RangeError ? 413 : 400;
    response.end();
    const deadline = setTimeout(() => request.socket.destroy(), 5000).unref();
    finished(request.resume(), () => clearTimeout(deadline));
  }
}

const SIZES = [...new Array(10).fill(200_000), 7];
const ANSWERS = [...new Array(10).fill("413 "), "200 7 bytes"];

test("after ten refusals, an HTTP/1 client is still served on the same connection", async () => {
  let connections = 0;
  const port = await listen(http.createServer(handle).on("connection", () => connections++));
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const answers = [];
  for (const size of SIZES) {
    const [response] = await once(
      http.request({ host: HOST, port, agent, method: "POST" }).end(Buffer.alloc(size)),
      "response",
    );
    answers.push(`${response.statusCode} ${await text(response)}`);
  }
  assert.deepEqual([answers, connections], [ANSWERS, 1]);
});

test.each(
  [0, 20].flatMap((delay) => [
    [1, delay],
    [2, delay],
  ]),
)("over HTTP/%i, a handler that starts after %i ms clears its deadline", async (version, delay) => {
  const [started, cleared] = ["setTimeout", "clearTimeout"].map((name) => vi.spyOn(globalThis, name));
  onTestFinished(() => vi.restoreAllMocks());
  const server = (version === 1 ? http : http2).createServer((...args) => sleep(delay).then(() => handle(...args)));
  const upload =
    version === 1
      ? http.request({ host: HOST, port: await listen(server), method: "POST" })
      : (await connectTo(server)).request({ ":method": "POST" }).resume();
  (await once(upload.end(Buffer.alloc(2000)), "response"))[0].resume?.();
  const deadline = started.mock.results[started.mock.calls.findIndex(([, ms]) => ms === 5000)].value;
  await vi.waitFor(() => assert.ok(cleared.mock.calls.some(([timer]) => timer === deadline)));
});

async function handleCoreStream(stream) {
  const reading = new Uint8GapList().readFrom(stream, { maxLength: 1000, preventCancel: true });
  const size = await reading.catch(() => undefined);
  stream.respond({ ":status": size === undefined ? 413 : 200 });
  stream.end(size === undefined ? "" : `${size} bytes`).resume();
}

test.each([
  ["request", handle],
  ["stream", handleCoreStream],
])("after ten refusals of a %s, an HTTP/2 client is still served", async (event, handler) => {
  const session = await connectTo(http2.createServer({ settings: { maxConcurrentStreams: 2 } }).on(event, handler));
  const answers = [];
  for (const size of SIZES) {
    const upload = session.request({ ":method": "POST" }).end(Buffer.alloc(size));
    const [headers] = await once(upload, "response");
    const chunks = [];
    await once(
      upload.on("data", (chunk) => chunks.push(chunk)),
      "close",
    );
    answers.push(`${headers[":status"]} ${chunks.join("")}`);
  }
  assert.deepEqual(answers, ANSWERS);
});

const READERS = {
  readFrom: (list, source) => list.readFrom(source),
  preventCancel: (list, source) => list.readFrom(source, { preventCancel: true }),
  deserializeFrom: (_, source) => Uint8GapList.deserializeFrom(source),
};

/** It is whole as a stored list, so only the stream can tell that more was to come. */
const PART = Uint8GapList.of(1, 2, 3).serialize();

describe.each(Object.entries(READERS))("by %s", (_, read) => {
  async function assertRefused(source, isLate, cut) {
    const list = Uint8GapList.of(9);
    const begin = () => assert.rejects(read(list, source), { code: /PREMATURE_CLOSE|ECONNRESET/ });
    const early = isLate ? null : begin();
    await sleep(10);
    cut();
    await new Promise((resolve) =>
      (source.stream ?? source).on("error", () => {}).on(isLate && source.respond ? "aborted" : "close", resolve),
    );
    await (early ?? begin());
    assert.deepEqual(list.toArray(), [9]);
  }

  describe.each([false, true])("an upload that is cut off is refused (before the reading: %s)", (isLate) => {
    test.each(
      ["request", "stream"].flatMap((event) => [
        [event, "session"],
        [event, "stream"],
      ]),
    )("as an HTTP/2 %s whose %s is dropped", async (event, dropped) => {
      const server = http2.createServer();
      const session = await connectTo(server);
      const arrival = once(server, event);
      const upload = session.request({ ":method": "POST", "content-length": 100 }).on("error", () => {});
      upload.write(PART);
      await assertRefused((await arrival)[0], isLate, () => (dropped === "session" ? session : upload).destroy());
    });

    test("as an HTTP/1 request", async () => {
      const server = http.createServer();
      const upload = http.request({
        host: HOST,
        port: await listen(server),
        method: "POST",
        headers: { "content-length": 100 },
      });
      upload.on("error", () => {}).write(PART);
      await assertRefused((await once(server, "request"))[0], isLate, () => upload.destroy());
    });
  });

  test("an HTTP/2 download that is cut off is refused", async () => {
    const server = http2.createServer();
    const download = (await connectTo(server)).request();
    const [stream] = await once(server, "stream");
    stream.on("error", () => {}).respond();
    stream.write(PART);
    await assertRefused(download, false, () => stream.session.destroy());
  });
});

test("an HTTP/2 answer that comes before the request is all sent is whole", async () => {
  const server = http2.createServer().on("stream", (stream) => {
    stream.respond();
    stream.end("early");
  });
  const exchange = (await connectTo(server)).request({ ":method": "POST" });
  exchange.write("more to come");
  await once(exchange, "aborted");
  assert.equal(await new Uint8GapList().readFrom(exchange), 5);
});
