import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { temporaryPath } from "./support/scratch.js";

const spawn = (name, ...args) =>
  spawnSync(process.execPath, [fileURLToPath(new URL(`../examples/${name}.js`, import.meta.url)), ...args], {
    encoding: "utf8",
  });

function linesOf(...command) {
  const { status, stdout, stderr } = spawn(...command);
  assert.equal(status, 0, stderr);
  return stdout.trimEnd().split("\n");
}

test("numeric-pipeline", () => {
  assert.deepEqual(linesOf("numeric-pipeline"), [
    "kept 85540 of 86400 readings",
    "warmest at hour 14: 23.0 °C; 0 bytes of the column stayed behind",
  ]);
});

test("framed-protocol", () => {
  assert.deepEqual(
    linesOf("framed-protocol").map((line) => JSON.parse(line)),
    ["hello", "", "grüße 😀", "goodbye"],
  );
});

test("sieve", () => {
  assert.deepEqual(linesOf("sieve"), [
    "5761455 primes below 100000000, in 12500000 bytes",
    "78498 are below a million, and the millionth is 15485863",
    "440312 pairs of twins",
  ]);
});

const TEXT = "one\n\nthrée\nfour";

test.each([
  ["LF", Buffer.from(TEXT)],
  ["CRLF and a mark", Buffer.from(`\ufeff${TEXT}\n`.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("line-stats reads %s", (_, bytes) => {
  const path = temporaryPath();
  writeFileSync(path, bytes);
  assert.deepEqual(linesOf("line-stats", path).slice(0, 2), [
    `${path}: ${bytes.length} bytes, 4 lines, 1 of them empty`,
    "bytes in a line: median 4, longest 6 (line 3)",
  ]);
});

test("line-stats says which file it cannot read, and takes an empty one", () => {
  const path = temporaryPath();
  const { status, stderr } = spawn("line-stats", path);
  assert.deepEqual([status, stderr.startsWith(`Cannot read ${path}`)], [1, true]);
  writeFileSync(path, "");
  assert.match(linesOf("line-stats", path)[0], /0 bytes, 0 lines/);
});
