/** Streams a 1 GiB list to a file and back, each in a process of its own, and reports the peak memory beyond the payload. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { Uint8BigList } from "typed-lists";
import { randomInt32s } from "./inputs.js";

const SIZE = 2 ** 30;
const [direction, path] = process.argv.slice(2);

if (direction === undefined) {
  const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
  try {
    const run = (step) =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), step, join(folder, "list")]));
    const results = ["only hold", "write", "read"].map(run);
    for (const { hash } of results) assert.equal(hash, results[0].hash);
    console.table(results);
  } finally {
    rmSync(folder, { recursive: true });
  }
} else {
  const noise = new Uint8Array(randomInt32s(2 ** 18).buffer);
  const idle = process.memoryUsage.rss();
  let list = new Uint8BigList();
  while (direction !== "read" && list.length < SIZE) list.addAll(noise);
  const start = performance.now();
  if (direction === "write") await pipeline(list.serializeChunks(), createWriteStream(path));
  if (direction === "read") list = await Uint8BigList.deserializeFrom(createReadStream(path));
  const seconds = Number(((performance.now() - start) / 1000).toFixed(1));
  const beyondPayload = `${(100 * ((process.resourceUsage().maxRSS * 1024 - idle) / SIZE - 1)).toFixed(1)}%`;
  console.log(JSON.stringify({ direction, seconds, beyondPayload, hash: list.hashCode() }));
}
