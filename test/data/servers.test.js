import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer as createHttpServer, request as httpRequest } from "node:http";
import { connect, createServer } from "node:net";
import { text } from "node:stream/consumers";
import { FormatError, repeat } from "typed-lists";
import { describe, test } from "vitest";
import { listen } from "../support/listen.js";
import { named, VARIANTS } from "../support/variants.js";

const HOST = "127.0.0.1";
const closing = (stream) => new Promise((resolve) => (stream.closed ? resolve() : stream.on("close", resolve)));

describe.each(named(VARIANTS.filter(({ typeName }) => typeName === "Uint8")))("%s", (_, { List }) => {
  test.each([{}, { preventCancel: true }])("a client that sends too much gets its 413, with %o", async (options) => {
    const server = createHttpServer(async (request, response) => {
      const status = await new List().readFrom(request, { maxLength: 1000, ...options }).then(
        () => 200,
        () => 413,
      );
      response.writeHead(status, { connection: "close" }).end("answer");
    });
    const port = await listen(server);
    for (const [size, status] of [
      [1000, 200],
      [1001, 413],
      [50_000, 413],
    ]) {
      const request = httpRequest({ host: HOST, port, method: "POST" }).end(Buffer.alloc(size));
      const [response] = await once(request, "response");
      assert.deepEqual([response.statusCode, await text(response)], [status, "answer"]);
    }
  });

  test("after preventCancel a socket can still reply, whether the reading ended or failed", async () => {
    const server = createServer({ allowHalfOpen: true }, async (socket) => {
      const read = new List().readFrom(socket, { maxLength: 3, preventCancel: true });
      socket.end(await read.then(String, (error) => error.name)).resume();
    });
    const port = await listen(server);
    assert.equal(await text(connect(port, HOST).end("abc")), "3");
    assert.equal(await text(connect(port, HOST).end("abcd")), "RangeError");
  });

  test("what follows an aborted read is still in the socket", async () => {
    const server = createServer();
    const client = connect(await listen(server), HOST);
    const [socket] = await once(server, "connection");
    const list = new List();
    await assert.rejects(list.readFrom(socket, { signal: AbortSignal.timeout(10), preventCancel: true }), {
      name: "TimeoutError",
    });
    client.end("late");
    await list.readFrom(socket);
    assert.equal(list.decodeText(), "late");
  });

  test.each(["stalls", "vanishes"])("a client that %s leaves nothing open", async (behaviour) => {
    const server = createServer();
    const client = connect(await listen(server), HOST)
      .on("error", () => {})
      .resume();
    const [socket] = await once(server, "connection");
    const list = List.of(1);
    const reading = list.readFrom(socket, { signal: AbortSignal.timeout(behaviour === "stalls" ? 50 : 30_000) });
    client.write("some", () => behaviour === "vanishes" && setTimeout(() => client.resetAndDestroy(), 20));
    await assert.rejects(reading, behaviour === "stalls" ? { name: "TimeoutError" } : { code: "ECONNRESET" });
    await Promise.all([closing(socket), closing(client)]);
    assert.deepEqual([list.push(2), socket.listenerCount("readable")], [2, 0]);
  });

  test("an upload that is cut off is an error, not a short body", async () => {
    const server = createHttpServer();
    const client = connect(await listen(server), HOST);
    client.write("POST / HTTP/1.1\r\nhost: a\r\ncontent-length: 100\r\n\r\nhalf");
    const [request] = await once(server, "request");
    const list = new List();
    const reading = list.readFrom(request);
    client.destroy();
    await assert.rejects(reading, { code: "ECONNRESET" });
    assert.equal(list.length, 0);
  });
});

test.each(named(VARIANTS))(
  "%s.deserializeFrom refuses at the header what would pass maxLength",
  async (_, { List, zero }) => {
    const bytes = new List(repeat(zero, 8000)).serialize();
    let pulled = 0;
    function* chunks() {
      for (pulled = 0; pulled < bytes.length; pulled += 100) yield bytes.subarray(pulled, pulled + 100);
    }
    assert.equal((await List.deserializeFrom(chunks(), { maxLength: bytes.length })).length, 8000);
    await assert.rejects(List.deserializeFrom(chunks(), { maxLength: bytes.length - 1 }), RangeError);
    assert.equal(pulled, 0);
    await assert.rejects(List.deserializeFrom(chunks(), { signal: AbortSignal.abort() }), { name: "AbortError" });
    await assert.rejects(List.deserializeFrom([bytes.subarray(0, 99)], { maxLength: 10 ** 6 }), FormatError);
  },
);
