import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript-5.7";
import { test } from "vitest";
import { ROOT } from "./support/tools.js";

const source = join(ROOT, "src");
const files = readdirSync(source, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => join(source, path));
const specifiersOf = (file) =>
  ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName }) => fileName);
const imports = new Map(
  files.map((file) => [file, specifiersOf(file).map((name) => join(dirname(file), name.replace(/js$/, "ts")))]),
);

test("the source imports only itself", () => {
  assert.deepEqual(
    [...imports.values()].flat().filter((file) => !imports.has(file)),
    [],
  );
});

test("no import circle, counting type imports", () => {
  const cleared = new Set();
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path, file].map((each) => relative(source, each)).join(" > "));
    if (!cleared.has(file)) for (const next of imports.get(file)) visit(next, [...path, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
});

test("the root reaches no other entry point", () => {
  const reached = new Set([join(source, "index.ts")]);
  for (const file of reached) for (const next of imports.get(file)) reached.add(next);
  const outside = /^(generated.)?(keyed|bytes|bitset|columns)\b/;
  assert.deepEqual(
    [...reached].filter((file) => outside.test(relative(source, file))),
    [],
  );
});
