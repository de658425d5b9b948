// Parses messages, each a 32-bit length and that many bytes of UTF-8, from a socket that cuts them anywhere.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setImmediate } from "node:timers/promises";
import { Uint8GapList } from "typed-lists";

const MAX_MESSAGE_LENGTH = 2 ** 20;

function frame(messages) {
  const bytes = new Uint8GapList();
  for (const message of messages) {
    const start = bytes.length;
    bytes.writeNumber("uint32", start, 0);
    bytes.addText(message);
    bytes.writeNumber("uint32", start, bytes.length - start - 4);
  }
  return bytes;
}

async function* parse(socket) {
  const queue = new Uint8GapList();
  for await (const chunk of socket) {
    queue.addAll(chunk);
    while (queue.length >= 4) {
      const length = queue.readNumber("uint32", 0);
      if (length > MAX_MESSAGE_LENGTH) throw new Error(`a message of ${length} bytes is too long`);
      if (queue.length < 4 + length) break;
      yield queue.decodeText(4, length);
      queue.removeRange(0, 4 + length);
    }
  }
  if (!queue.isEmpty()) throw new Error("the connection closed in the middle of a message");
}

const server = createServer({ noDelay: true }, async (socket) => {
  const bytes = frame(["hello", "", "grüße 😀", "goodbye"]);
  while (!bytes.isEmpty()) {
    socket.write(bytes.extract(0, Math.min(3, bytes.length)).toTypedArray());
    await setImmediate();
  }
  socket.end();
});
await once(server.listen(0, "127.0.0.1"), "listening");
for await (const message of parse(connect(server.address().port, "127.0.0.1"))) console.log(JSON.stringify(message));
server.close();
