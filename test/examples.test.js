import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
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

const SALES = readFileSync(new URL("../examples/sales.csv", import.meta.url), "utf8");

function withFile(contents) {
  const path = temporaryPath();
  writeFileSync(path, contents);
  return path;
}

test("numeric-pipeline", () => {
  const expected = [
    "price x quantity: 12 rows, 2 missing, 9 above 0",
    "mean 463.456, median 325, nine in ten up to 1105.04",
    "by region:",
    "  Côte Sud: 2 rows, sum 2288.8, median 1144.4",
    "  West: 3 rows, sum 1284.4, median 420",
    "  North: 4 rows, sum 597.9, median 114",
    "histogram:",
    "  from 0: 2",
    "  from 100: 1",
    "  from 200: 1",
    "  from 300: 1",
    "  from 400: 1",
    "  from 500: 1",
    "  from 1000: 1",
    "  from 1200: 1",
    "highest:",
    "  row 2, Côte Sud: 1210",
    "  row 6, Côte Sud: 1078.8",
    "  row 3, West: 539.4",
  ];
  assert.deepEqual(linesOf("numeric-pipeline"), expected);
  const exported = `\ufeffSales\n\n${SALES.replace(/,(?! )/g, "\t")}\t\t\t\t\n`.replaceAll("\n", "\r\n");
  assert.deepEqual(linesOf("numeric-pipeline", withFile(Buffer.from(exported, "utf16le"))), expected);
});

test.each([
  [SALES.replace("24.5", '"24,5"'), /column price, row 3 after the header: "89.9" has another decimal mark/],
  [SALES.replace("24.5", "24 kg"), /column price, row 1 after the header: "24 kg" is not a number/],
  ["region;price;quantity\nnorth;1.210;4", /column price, .* could be 1.21 or 1210/],
  ['region,price,quantity\nnorth,"1,210",4', /column price, .* could be 1210 or 1.21/],
  ["north,2.5,4", /no header names the columns/],
  [SALES.replace("24.5", "24,5"), /row 1 after the header: it has 6 cells/],
  [SALES.replace("price", "cost"), /no header names the columns region, price, quantity/],
])("numeric-pipeline names the cause where it cannot read a file", (contents, message) => {
  assert.match(spawn("numeric-pipeline", withFile(contents)).stderr, message);
});

test.each([
  ["region;price;quantity\nnorth;2,5;4", 10],
  ['region,price,quantity\nnorth,"1,210.50",2', 2421],
  ["region;price;quantity\nnorth;1.210;0,5", 605],
  ["region;price;quantity\nnorth;1 210,50 €;2", 2421],
  ["region,price,quantity\nnorth,1.210,2", 2.42],
  ["```csv\nregion,price,quantity\n,$,pieces\nnorth,２.５,2\n```", 5],
  ["region,price,quantity\nnorth,($3),−2", 6],
])("numeric-pipeline reads %j", (contents, product) => {
  assert.equal(linesOf("numeric-pipeline", withFile(contents)).at(-1), `  row 1, north: ${product}`);
});

test("framed-protocol", () => {
  const expected = ["welcome, example client", "5: HELLO", "0: ", "9: GRÜSSE 😀", "200: HAHAHAHAHA"];
  assert.deepEqual(linesOf("framed-protocol"), expected);
});

test("live-chart", () => {
  assert.equal(linesOf("live-chart")[0], "10000000 samples; pixel 250 spans -36.0 to 250; 3 pixels are blank");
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
  ["a Latin-1 byte", Buffer.from(TEXT, "latin1")],
])("line-stats reads %s", (_, bytes) => {
  const path = withFile(bytes);
  assert.deepEqual(linesOf("line-stats", path).slice(0, 2), [
    `${path}: 4 lines, 1 of them empty`,
    "characters in a line: median 3.5, longest 5 (line 3)",
  ]);
});

test("line-stats says which file it cannot read, and takes an empty one", () => {
  const path = temporaryPath();
  const { status, stderr } = spawn("line-stats", path);
  assert.deepEqual([status, stderr.startsWith(`Cannot read ${path}`)], [1, true]);
  writeFileSync(path, "");
  assert.match(linesOf("line-stats", path)[0], /: 0 lines/);
});
