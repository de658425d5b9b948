import { createReadStream } from "node:fs";
import { Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";

/** The lines of a text file with any endings, in UTF-8 or with a byte-order mark. Other lines are read as Windows-1252. */
export async function* readTextLines(path) {
  const pending = new Uint8GapList();
  const reader = new ByteReader(pending);
  let encoding;
  let hasWarned = false;
  function nextLines(final) {
    try {
      return reader.readLines({ encoding, cr: true, final });
    } catch (error) {
      if (encoding?.startsWith("utf-16")) throw error;
      if (!hasWarned) console.error(`Warning: ${path} has lines that are not UTF-8, which are read as Windows-1252`);
      hasWarned = true;
      return [reader.readLine({ encoding: "windows-1252", cr: true, final })];
    }
  }
  function* takeLines(final) {
    for (let lines = nextLines(final); lines.length > 0; lines = nextLines(final)) yield* lines;
    reader.consume();
  }
  for await (const chunk of createReadStream(path)) {
    pending.addBytes(chunk);
    encoding ??= reader.readByteOrderMark();
    if (encoding !== undefined) yield* takeLines(false);
  }
  yield* takeLines(true);
}
