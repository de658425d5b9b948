import { readFile } from "node:fs/promises";

/** The lines of a text file in UTF-8, or in UTF-16 with a byte-order mark. */
export async function* readTextLines(path) {
  const bytes = await readFile(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  const lines = new TextDecoder(encoding, { fatal: true }).decode(bytes).split(/\r\n|\r|\n/);
  yield* lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}
