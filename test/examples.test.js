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

/** Makes a WAV file, with an odd-sized chunk before the format and another chunk after the samples. */
function wavOf(bits, samples, { code = 1, isExtensible = false } = {}) {
  const chunk = (name, body) => {
    const header = Buffer.from(`${name}size`);
    header.writeUInt32LE(body.length, 4);
    return Buffer.concat([header, body, Buffer.alloc(body.length % 2)]);
  };
  const size = bits / 8;
  const fields = [isExtensible ? 0xfffe : code, 1, 8000, 0, 8000 * size, 0, size, bits];
  const format = Uint16Array.from(isExtensible ? [...fields, 22, bits, 0, 0, code, 0, 0, 0, 0, 0, 0, 0] : fields);
  const data = Buffer.alloc(size * samples.length);
  for (const [at, sample] of samples.entries()) {
    if (bits === 8) data[at] = 128 + sample;
    else data.writeIntLE(sample, size * at, size);
  }
  const chunks = [chunk("JUNK", Buffer.alloc(70_001)), chunk("fmt ", Buffer.from(format.buffer)), chunk("data", data)];
  return chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks, chunk("LIST", Buffer.from("odd"))]));
}

test.each([8, 16, 24, 32])("normalise-wav on %i bits", (bits) => {
  const half = 2 ** (bits - 2);
  const samples = Array.from({ length: 30_003 }, (_, at) => [half / 2, -half, 0][at % 3]);
  const output = temporaryPath();
  assert.deepEqual(
    linesOf("normalise-wav", withFile(wavOf(bits, samples, { isExtensible: bits > 16 })), output).slice(0, 2),
    [`30003 frames of 1 x ${bits} bits at 8000 Hz`, "peak -6.02 dB, RMS level -9.82 dB"],
  );
  assert.match(linesOf("normalise-wav", output, temporaryPath())[1], /^peak -0\.0\d dB, RMS level -3\.8\d dB$/);
});

test.each([
  [/floating-point/, wavOf(32, [1], { code: 3, isExtensible: true })],
  [/40 bits/, wavOf(40, [1])],
  [/ends 2 frames before/, wavOf(16, [1, 2, 3]).subarray(0, -16)],
  [/before the end of its "JUNK" chunk/, wavOf(16, [1]).subarray(0, 99)],
  [/RIFX file/, Buffer.from("RIFXsizeWAVE")],
  [/not a WAV file/, SALES],
  [/silent/, wavOf(8, [0, 0])],
])("normalise-wav names the cause: %s", (message, contents) => {
  assert.match(spawn("normalise-wav", withFile(contents)).stderr, message);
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
