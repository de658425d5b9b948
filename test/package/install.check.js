import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, test } from "vitest";
import { compileWithBothCompilers, ROOT, run } from "../support/tools.js";
import { VARIANTS } from "../support/variants.js";

const MAX_BUNDLE_KIB = { Int32GapList: 18, Uint8BigList: 24 };

/** One list goes through every entry point, which works only if they share their classes. */
const TOUR = `
const { Uint8BigList, repeat } = require("typed-lists");
const list = new Uint8BigList(repeat(3, 1000));
const tour = [
  list.sum(),
  new (require("typed-lists/bytes").ByteReader)(list).readVarint(),
  require("typed-lists/bitset").BitSet.fromFlags(require("typed-lists/columns").where(list, "=", 3)).size,
  require("typed-lists/keyed").KeyCollection.builder().build([1]).size,
].join(" ");
`;
const TOURED = "3000 3 1000 1";

const USE = `
const assert = require("node:assert/strict");
for (const entry of ["", "/keyed", "/bytes", "/bitset", "/columns"].map((path) => "typed-lists" + path)) {
  import(entry).then((imported) => assert.deepEqual({ ...imported }, { ...require(entry) }));
}
assert.throws(() => require("typed-lists/dist/core/checks.js"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });
${TOUR}
console.log(tour);
`;

const JEST_TEST = `
${TOUR}
expect.addEqualityTesters([require("typed-lists").listEqualityTester]);
test("it works", () => {
  expect(tour).toBe("${TOURED}");
  const bytes = new Uint8BigList({ blockSize: 4 });
  bytes.addAll(Buffer.from("ab"));
  bytes.addBytes(new TextEncoder().encode("cde").buffer);
  bytes.addText("é".repeat(100));
  expect(bytes).toEqual(Uint8BigList.deserialize(Buffer.from(bytes.serialize())));
  expect(bytes.decodeText(0, 7)).toBe("abcdeé");
});
`;

const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
let tarball;
let project;

function installInEmptyProject(name, source, type = "module") {
  const path = join(folder, name);
  mkdirSync(path);
  writeFileSync(join(path, "package.json"), JSON.stringify({ private: true, type }));
  writeFileSync(join(path, "use.cjs"), USE);
  run("npm", ["install", source], path);
  return path;
}

async function bundle(contents, platform = "browser") {
  const options = { stdin: { contents, resolveDir: project }, bundle: true, minify: true, format: "esm", write: false };
  const [{ text }] = (await build({ ...options, platform })).outputFiles;
  writeFileSync(join(project, "bundle.js"), text);
  return { text, output: run(process.execPath, ["bundle.js"], project) };
}

beforeAll(() => {
  tarball = join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder]).trim());
  project = installInEmptyProject("from-tarball", tarball);
}, 120_000);

afterAll(() => rmSync(folder, { recursive: true }));

test("from the tarball, import and require give the same classes, and the manual is there", () => {
  assert.equal(run(process.execPath, ["use.cjs"], project), `${TOURED}\n`);
  assert.ok(existsSync(join(project, "node_modules", "typed-lists", "docs", "api.md")));
});

test("the last commit installs from a git URL", () => {
  const fromGit = installInEmptyProject("from-git", `git+${pathToFileURL(ROOT)}`);
  assert.equal(run(process.execPath, ["use.cjs"], fromGit), `${TOURED}\n`);
});

test("a Jest project without any set-up can use it", () => {
  const path = installInEmptyProject("with-jest", tarball, "commonjs");
  writeFileSync(join(path, "lists.test.js"), JEST_TEST);
  run(process.execPath, [join(ROOT, "node_modules", "jest", "bin", "jest.js")], path);
});

test("publint and attw find nothing", () => {
  run("npx", ["publint", "run", tarball, "--strict"]);
  run("npx", ["attw", tarball]);
});

test("the installed declarations compile, and a consumer's own can name every type", () => {
  const types = join(project, "types");
  cpSync(join(ROOT, "test", "types"), types, { recursive: true });
  const compilerOptions = { noEmit: false, declaration: true, outDir: "../emitted", rootDir: "." };
  writeFileSync(join(types, "emit.json"), JSON.stringify({ extends: "./tsconfig.json", compilerOptions }));
  compileWithBothCompilers(join(types, "emit.json"));
  assert.doesNotMatch(readFileSync(join(project, "emitted", "shared.d.ts"), "utf8"), /node_modules|\bany\b/);
});

test.each(Object.entries(MAX_BUNDLE_KIB))(
  "a bundle of %s holds no other class, and still works",
  async (name, most) => {
    const { text, output } = await bundle(
      `import { ${name} } from "typed-lists"; console.log(${name}.of(3, 1, 2).sort());`,
    );
    assert.deepEqual(
      VARIANTS.map((variant) => variant.name).filter((other) => text.includes(other)),
      [name],
    );
    assert.doesNotMatch(text, /KeyCollection|ByteReader|BitSet|sortedIndexes|Float64Array/);
    const size = gzipSync(text).length / 1024;
    console.log(`${name} alone: ${size.toFixed(1)} KiB, minified and gzipped`);
    assert.ok(size <= most);
    assert.equal(output, `${name}(3) [ 1, 2, 3 ]\n`);
  },
);

test("a bundle for browsers leaves out what only Node has, and gives the same results", async () => {
  const program = `
    import { Uint8BigList as List } from "typed-lists";
    const list = new List();
    list.addText("é".repeat(300) + "--end--");
    await list.readFrom(process.getBuiltinModule("node:stream").Readable.from([Buffer.from("!")]));
    const again = List.deserialize(List.fromBase64(List.fromHex(list.toHex()).toBase64()).serialize());
    console.log(again.indexOfSequence("--end"), again.indexOf(33), again.lastIndexOf(195), again.decodeText(596));`;
  for (const platform of ["browser", "node"]) {
    const { text, output } = await bundle(program, platform);
    assert.equal(output, "600 607 598 éé--end--!\n");
    assert.equal(/utf8Slice.*node:zlib|node:zlib.*utf8Slice/s.test(text), platform === "node");
    assert.equal(text.includes("readableEnded"), platform === "node");
  }
});

test("a bundle that both imports and requires it has one copy of each class", async () => {
  const { output } = await bundle(`import { isList } from "typed-lists"; ${TOUR} console.log(tour, isList(list));`);
  assert.equal(output, `${TOURED} true\n`);
});
