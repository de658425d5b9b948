// Reads a file into a byte list, then keeps a length and a flag for each line. Usage: npm start [-- FILE]
import { closeSync, openSync, readSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { BooleanGapList, Uint8BigList, Uint32GapList } from "typed-lists";

const [LF, CR] = [10, 13];

function readBytes(path) {
  const bytes = new Uint8BigList();
  const file = openSync(path);
  for (let used = -1; used !== 0; bytes.releaseAddBuffer(used)) used = readSync(file, bytes.prepareAddBuffer(65536));
  closeSync(file);
  return bytes;
}

/** Drops a byte-order mark, and turns UTF-16 that has one into UTF-8. */
function withoutMark(bytes) {
  const start = bytes.slice(0, 3).join();
  const encoding = start.startsWith("255,254") ? "utf-16le" : start.startsWith("254,255") ? "utf-16be" : undefined;
  if (encoding === undefined) return start === "239,187,191" ? bytes.slice(3) : bytes;
  const utf8 = bytes.crop();
  utf8.addText(bytes.decodeText(2, undefined, encoding));
  return utf8;
}

function report(path) {
  const file = readBytes(path);
  const lengths = new Uint32GapList();
  const isEmpty = new BooleanGapList();
  let length = 0;
  let previous;
  const endLine = () => {
    lengths.push(length);
    isEmpty.push(length === 0);
    length = 0;
  };
  for (const byte of withoutMark(file)) {
    if (byte !== CR && byte !== LF) length++;
    else if (byte === CR || previous !== CR) endLine();
    previous = byte;
  }
  if (length > 0) endLine();
  lengths.trimToSize();
  isEmpty.trimToSize();

  console.log(`${path}: ${file.length} bytes, ${lengths.length} lines, ${isEmpty.count(true)} of them empty`);
  if (file.includes(0) && file.get(0) < 254)
    console.log("it has NUL bytes: binary, or UTF-16 without a byte-order mark");
  if (!lengths.isEmpty()) {
    const longest = `longest ${lengths.max()} (line ${lengths.indexOf(lengths.max()) + 1})`;
    console.log(`bytes in a line: median ${lengths.toSorted().get(lengths.length >> 1)}, ${longest}`);
  }
  const flagBytes = Math.ceil(isEmpty.capacity / 8);
  console.log(
    `memory for the elements: text ${file.length} bytes, lengths ${lengths.capacity * 4}, flags ${flagBytes}`,
  );
}

const path = process.argv[2] ?? fileURLToPath(new URL("../README.md", import.meta.url));
try {
  report(path);
} catch (error) {
  console.error(`Cannot read ${path}: ${error.message}`);
  process.exitCode = 1;
}
