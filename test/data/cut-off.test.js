/** Compares `readFrom` with `for await` on both sides of real HTTP/1 and HTTP/2 exchanges on the loopback address. */
import assert from "node:assert/strict";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import { setTimeout as sleep } from "node:timers/promises";
import { Uint8GapList } from "typed-lists";
import { onTestFinished, test } from "vitest";
import { listen } from "../support/listen.js";

const HOST = "127.0.0.1";
const quiet = (emitter) => emitter.on("error", () => {});

async function openHttp2(event, isRequestOpen) {
  const server = http2.createServer().on("session", quiet);
  const session = quiet(http2.connect(`http://${HOST}:${await listen(server)}`));
  onTestFinished(() => session.destroy());
  const client = quiet(session.request({ ":method": "POST" }));
  if (!isRequestOpen) client.end();
  const [incoming] = await once(server, event);
  return { client, incoming: quiet(incoming) };
}

async function http2Response(isRequestOpen) {
  const { client, incoming } = await openHttp2("stream", isRequestOpen);
  incoming.respond();
  return { source: client, sender: incoming, connection: incoming.session };
}

async function http2Request(event) {
  const { client, incoming } = await openHttp2(event, true);
  return { source: incoming, sender: client, connection: client.session };
}

async function openHttp1() {
  const server = http.createServer();
  const client = quiet(http.request({ host: HOST, port: await listen(server), method: "POST", agent: false }));
  onTestFinished(() => client.destroy());
  client.flushHeaders();
  const [request, response] = await once(server, "request");
  return { client, request: quiet(request), response: quiet(response) };
}

/** Each opens an exchange, and gives the stream to read, the stream that sends to it, and the sender's connection. */
const SIDES = {
  "an HTTP/2 response": () => http2Response(false),
  "an HTTP/2 response to an open request": () => http2Response(true),
  "an HTTP/2 server's stream": () => http2Request("stream"),
  "an HTTP/2 server's request": () => http2Request("request"),
  async "an HTTP/1 request"() {
    const { client, request } = await openHttp1();
    return { source: request, sender: client, connection: client.socket };
  },
  async "an HTTP/1 response"() {
    const { client, response } = await openHttp1();
    response.flushHeaders();
    return { source: quiet((await once(client, "response"))[0]), sender: response, connection: response.socket };
  },
};

const ENDINGS = {
  end: ({ sender }) => sender.end(),
  destroy: ({ sender }) => sender.destroy(),
  "destroy with an error": ({ sender }) => sender.destroy(new Error("failed")),
  "drop the connection": ({ connection }) => connection.destroy(),
};

async function byForAwait(source) {
  let length = 0;
  for await (const chunk of source) length += chunk.length;
  return length;
}

/** Sends three bytes and an ending. Returns how many were read, or "rejected". */
async function outcome(open, ending, isLate, read) {
  const exchange = await open();
  const begin = () => read(exchange.source).catch(() => "rejected");
  const early = isLate ? null : begin();
  await new Promise((resolve) => exchange.sender.write("abc", resolve));
  await sleep(20);
  ending(exchange);
  await sleep(isLate ? 50 : 0);
  return early ?? begin();
}

const CASES = Object.keys(SIDES).flatMap((side) =>
  Object.keys(ENDINGS).flatMap((ending) => ["early", "late"].map((when) => [side, ending, when])),
);

test.each(CASES)("%s, after %s, read %s", async (side, ending, when) => {
  const [expected, actual] = await Promise.all(
    [byForAwait, (source) => new Uint8GapList().readFrom(source)].map((read) =>
      outcome(SIDES[side], ENDINGS[ending], when === "late", read),
    ),
  );
  // Node keeps no record of whether a response was complete before a reset with code 0. From Node 26 on, `for await`
  // rejects every response that has closed before it starts, even a complete one.
  const isUnknowable = side.startsWith("an HTTP/2 response") && ending === "destroy" && when === "late";
  if (ending === "end") assert.equal(actual, 3);
  else if (isUnknowable) assert.ok(actual === 3 || actual === "rejected");
  else if (side === "an HTTP/2 response" && ending === "destroy") assert.equal(actual, expected);
  else assert.equal(actual, "rejected");
});
