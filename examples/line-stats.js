// Keeps a length and a flag for each line of a text file. Usage: npm start [-- FILE]
import { fileURLToPath } from "node:url";
import { BooleanGapList, Uint32GapList } from "typed-lists";
import { quantiles } from "typed-lists/columns";
import { readTextLines } from "./read-text-lines.js";

async function report(path) {
  const lengths = new Uint32GapList();
  const isEmpty = new BooleanGapList();
  for await (const line of readTextLines(path)) {
    if (line.includes("\0")) throw new Error("it has NUL characters: binary, or UTF-16 without a byte-order mark");
    lengths.push([...line.normalize()].length);
    isEmpty.push(line === "");
  }
  console.log(`${path}: ${lengths.length} lines, ${isEmpty.count(true)} of them empty`);
  if (lengths.isEmpty()) return;
  const [median, longest] = quantiles(lengths, [0.5, 1]);
  console.log(`characters in a line: median ${median}, longest ${longest} (line ${lengths.indexOf(longest) + 1})`);
  console.log(`bytes for the elements: lengths ${4 * lengths.length}, flags ${Math.ceil(isEmpty.length / 8)}`);
}

const path = process.argv[2] ?? fileURLToPath(new URL("../README.md", import.meta.url));
try {
  await report(path);
} catch (error) {
  console.error(`Cannot read ${path}: ${error.message}`);
  process.exitCode = 1;
}
