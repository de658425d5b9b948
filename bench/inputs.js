import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, gunzipSync } from "node:zlib";
import { seededRandom } from "../test/support/random.js";

export function randomArray(Raw, length, draw, seed = 1) {
  const random = seededRandom(seed);
  return Raw.from({ length }, (_, index) => draw(random, index));
}

export const randomInt32s = (length) => randomArray(Int32Array, length, (random) => random() * 2 ** 32);

/** Positions for a list of `length` elements that changes by `growth` with each. */
export const randomPositions = (count, length, growth) =>
  randomArray(Int32Array, count, (random, step) => random() * (length + step * growth), 2);

/** Depends on every value and on their order. */
export function digest(values) {
  let hash = 0;
  for (const value of values) hash = (Math.imul(hash, 31) + Number(value) * 1024) | 0;
  return hash;
}

export const checksum = (chunks) => [...chunks].reduce((crc, chunk) => crc32(chunk, crc), 0);

/** Typing, backspacing and now and then a jump. */
function syntheticTrace() {
  const random = seededRandom(3);
  const patches = [];
  for (let length = 0, cursor = 0; patches.length < 100_000; ) {
    if (random() < 0.02) cursor = Math.floor(random() * (length + 1));
    const isBackspace = cursor > 0 && random() < 0.2;
    patches.push(isBackspace ? [--cursor, 1, ""] : [cursor++, 0, "etaoin shrdlu"[Math.floor(random() * 13)]]);
    length += isBackspace ? -1 : 1;
  }
  return { startContent: "", patches };
}

/** The editing traces in a folder by name, each as a function that loads it. */
export function findTraces(folder) {
  if (folder === undefined) return { synthetic: syntheticTrace };
  const names = readdirSync(folder).filter((name) => name.endsWith(".json.gz"));
  if (names.length === 0) throw new Error(`${folder} holds no .json.gz trace`);
  const load = (name) => {
    const { txns, ...contents } = JSON.parse(gunzipSync(readFileSync(join(folder, name))));
    return { ...contents, patches: txns.flatMap((txn) => txn.patches) };
  };
  return Object.fromEntries(names.map((name) => [name.replace(".json.gz", ""), () => load(name)]));
}
