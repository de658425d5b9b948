// Indexes the lines of a text file by their words, saves the index, loads it and answers a query.
// Usage: node examples/inverted-index.js FILE WORD... where a word that starts with - must not be in the line.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Uint8GapList } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { ByteReader } from "typed-lists/bytes";
import { readTextLines } from "./read-text-lines.js";

const wordsOf = (text) =>
  text
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** For each word, the set of the lines that have it. */
function buildIndex(lines) {
  const index = new Map();
  for (const [number, line] of lines.entries()) {
    for (const word of wordsOf(line)) {
      if (!index.has(word)) index.set(word, new BitSet({ sparse: true }));
      index.get(word).add(number);
    }
  }
  return index;
}

function save(index, path) {
  const bytes = new Uint8GapList();
  for (const [word, lines] of index) {
    const stored = lines.serialize();
    bytes.addText(`${word}\n`);
    bytes.addVarint(stored.length);
    bytes.addAll(stored);
  }
  writeFileSync(path, bytes.view());
  return bytes.length;
}

function load(path) {
  const reader = new ByteReader(Uint8GapList.wrap(readFileSync(path)));
  const index = new Map();
  while (reader.remaining > 0) index.set(reader.readLine(), BitSet.deserialize(reader.readBytes(reader.readVarint())));
  return index;
}

function search(index, lineCount, query) {
  const found = new BitSet({ sparse: true }).addRange(0, lineCount);
  for (const term of query) {
    for (const word of wordsOf(term)) found[term.startsWith("-") ? "deleteAll" : "retainAll"](index.get(word) ?? []);
  }
  return found;
}

const [path, ...query] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "index-"));
try {
  if (query.length === 0) throw new Error("give a file and the words to find, as in: README.md list -gap");
  const lines = [];
  for await (const line of readTextLines(path)) lines.push(line);
  const size = save(buildIndex(lines), join(folder, "index"));
  const index = load(join(folder, "index"));
  const found = search(index, lines.length, query);
  console.log(`${index.size} words in ${lines.length} lines, saved in ${size} bytes; ${found.size} lines match`);
  for (const number of found.toArray(0, Math.min(found.size, 10))) console.log(`${number + 1}: ${lines[number]}`);
} catch (error) {
  console.error(`Cannot search ${path ?? "a file"}: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
