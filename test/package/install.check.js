import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, test } from "vitest";
import { compileWithBothCompilers, ROOT, run } from "../support/tools.js";
import { VARIANTS } from "../support/variants.js";

/** A little above the present size, so that growth is noticed. */
const MAX_BUNDLE_BYTES = 14.5 * 1024;

const USE = `
const assert = require("node:assert/strict");
for (const entry of ["typed-lists", "typed-lists/keyed"]) {
  import(entry).then((imported) => assert.deepEqual({ ...imported }, { ...require(entry) }));
}
assert.throws(() => require("typed-lists/dist/core/checks.js"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });
const { Int32BigList, repeat } = require("typed-lists");
console.log(new Int32BigList(repeat(3, 1000)).sum(), require("typed-lists/keyed").KeyCollection.builder().build([1]).size);
`;

const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
let tarball;
let project;

function installInEmptyProject(name, source) {
  const path = join(folder, name);
  mkdirSync(path);
  writeFileSync(join(path, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(path, "use.cjs"), USE);
  run("npm", ["install", source], path);
  return path;
}

beforeAll(() => {
  tarball = join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder]).trim());
  project = installInEmptyProject("from-tarball", tarball);
}, 120_000);

afterAll(() => rmSync(folder, { recursive: true }));

test("from the tarball, import and require give the same classes", () => {
  assert.equal(run(process.execPath, ["use.cjs"], project), "3000 1\n");
});

test("the last commit installs from a git URL", () => {
  assert.equal(
    run(process.execPath, ["use.cjs"], installInEmptyProject("from-git", `git+${pathToFileURL(ROOT)}`)),
    "3000 1\n",
  );
});

test("publint and attw find nothing", () => {
  run("npx", ["publint", "run", tarball, "--strict"]);
  run("npx", ["attw", tarball, "--profile", "esm-only"]);
});

test("the installed declarations compile", () => {
  cpSync(join(ROOT, "test", "types"), join(project, "types"), { recursive: true });
  compileWithBothCompilers(join(project, "types"));
});

test("a bundle of one class holds no other, and still works", async () => {
  const contents = 'import { Int32GapList } from "typed-lists"; console.log(Int32GapList.of(3, 1, 2).sort());';
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const { text } = outputFiles[0];
  assert.deepEqual(
    VARIANTS.map(({ name }) => name).filter((name) => text.includes(name)),
    ["Int32GapList"],
  );
  assert.doesNotMatch(text, /KeyCollection|seekForWriting|Float64Array/);
  const size = gzipSync(text).length;
  console.log(`Int32GapList alone: ${size} bytes, minified and gzipped`);
  assert.ok(size <= MAX_BUNDLE_BYTES);
  writeFileSync(join(project, "bundle.js"), text);
  assert.equal(run(process.execPath, ["bundle.js"], project), "Int32GapList(3) [ 1, 2, 3 ]\n");
});
