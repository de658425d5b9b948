// A TCP server and client. Each sends header lines, an empty line, and then frames: a varint length and that much UTF-8.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setImmediate } from "node:timers/promises";
import { Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";

const MAX_HEADERS = 20;
const MAX_LINE_LENGTH = 200;
const MAX_FRAME_LENGTH = 2 ** 20;

/** What has arrived on a socket and has not yet been parsed. */
class Inbox {
  bytes = new Uint8GapList();
  reader = new ByteReader(this.bytes);

  constructor(socket) {
    // The socket stays open when its input ends, so that the last answers can still be sent.
    this.chunks = socket.iterator({ destroyOnReturn: false });
  }

  /** Returns whether the peer sent more. */
  async receive() {
    this.reader.consume();
    const { done, value } = await this.chunks.next();
    if (!done) this.bytes.addBytes(value);
    return !done;
  }

  /** Tries `read` until its bytes are there. */
  async take(read) {
    for (;;) {
      const result = read(this.reader);
      if (result !== undefined) return result;
      if (!(await this.receive())) throw new Error("the connection closed in the middle of a message");
    }
  }

  async headers() {
    const headers = new Map();
    for (let count = 0; count <= MAX_HEADERS; count++) {
      const line = await this.take((reader) => reader.readLine({ maxLength: MAX_LINE_LENGTH }));
      if (line === "") return headers;
      const [, name, value] = line.match(/^([^:]*):? *(.*)/s);
      headers.set(name.toLowerCase(), value);
    }
    throw new Error("too many headers");
  }

  async *frames() {
    while (this.reader.remaining > 0 || (await this.receive())) {
      const length = await this.take((reader) => reader.readVarint());
      if (length > MAX_FRAME_LENGTH) throw new Error(`a frame of ${length} bytes is too long`);
      yield await this.take((reader) => reader.readText(length));
    }
  }
}

function addFrame(bytes, text) {
  bytes.addVarint(Buffer.byteLength(text));
  bytes.addText(text);
}

/** Answers each frame in capitals. */
async function serve(socket) {
  const inbox = new Inbox(socket);
  const name = (await inbox.headers()).get("name") ?? "stranger";
  const output = new Uint8GapList();
  const flush = async () => {
    // A copy, since the socket may still be sending when the list is filled again.
    const isDrained = socket.write(output.toTypedArray());
    output.clear();
    if (!isDrained) await once(socket, "drain");
  };
  output.addText(`Greeting: welcome, ${name}\r\n\r\n`);
  await flush();
  for await (const text of inbox.frames()) {
    addFrame(output, text.toUpperCase());
    await flush();
  }
  socket.end();
}

const server = createServer({ allowHalfOpen: true }, (socket) => {
  const drop = (error) => {
    console.error(`dropped a client: ${error.message}`);
    socket.destroy();
  };
  socket.setTimeout(5000, () => drop(new Error("it stalled"))).on("error", drop);
  serve(socket).catch(drop);
});
await once(server.listen(0, "127.0.0.1"), "listening");

const client = connect({ port: server.address().port, host: "127.0.0.1", noDelay: true });
const request = new Uint8GapList();
request.addText("Name: example client\r\n\r\n");
for (const text of ["hello", "", "grüße 😀", "ha".repeat(100)]) addFrame(request, text);
// Three bytes at a time, so that lines, lengths and characters are all cut.
while (!request.isEmpty()) {
  client.write(request.splice(0, 3).toTypedArray());
  await setImmediate();
}
client.end();

const replies = new Inbox(client);
console.log((await replies.headers()).get("greeting"));
for await (const text of replies.frames()) console.log(`${text.length}: ${text.slice(0, 10)}`);
server.close();
