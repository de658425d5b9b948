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
    "kept 68432 of 86400 readings",
    "dampest at seconds 863, 5866, 10869",
    "warmest minute at hour 14: 23.6 °C",
    "mean 15.5 °C; nine in ten from 7.6 to 23.4",
  ]);
});

test("framed-protocol", () => {
  const expected = ["welcome, example client", "5: HELLO", "0: ", "9: GRÜSSE 😀", "200: HAHAHAHAHA"];
  assert.deepEqual(linesOf("framed-protocol"), expected);
});

test("live-chart", () => {
  assert.equal(linesOf("live-chart")[0], "10000000 samples; pixel 200 spans -36.2 to 250");
});

test("sieve", () => {
  assert.deepEqual(linesOf("sieve"), [
    "5761455 primes below 100000000, in 12500000 bytes",
    "78498 are below a million, and the millionth is 15485863",
    "440312 pairs of twins",
  ]);
});

test("inverted-index", () => {
  const path = temporaryPath();
  writeFileSync(path, "A red fox.\r\nRed, red rose\r\n\r\nthe fox is RED\r\na grey fox");
  const [summary, ...found] = linesOf("inverted-index", path, "red", "fox", "-the");
  assert.match(summary, /^7 words in 5 lines, saved in \d+ bytes; 1 lines match$/);
  assert.deepEqual(found, ["1: A red fox."]);
  assert.match(spawn("inverted-index", path).stderr, /give a file and the words/);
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
