import { createReadStream } from "node:fs";
import { Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";

/** Yields the lines of a text file with any endings, in UTF-8 or with a byte-order mark. Other lines are read as Windows-1252. */
export async function* readTextLines(path) {
  const pending = new Uint8GapList();
  const reader = new ByteReader(pending);
  let encoding;
  function* takeLines(final) {
    const options = { encoding, fallback: "windows-1252", cr: true, final };
    for (let lines = reader.readLines(options); lines.length > 0; lines = reader.readLines(options)) yield* lines;
    reader.consume();
  }
  for await (const chunk of createReadStream(path)) {
    pending.addBytes(chunk);
    encoding ??= reader.readByteOrderMark();
    if (encoding !== undefined) yield* takeLines(false);
  }
  yield* takeLines(true);
}
