import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-5.7";
import { test } from "vitest";
import { compileWithBothCompilers, ROOT } from "./support/tools.js";

const dist = join(ROOT, "dist");

test("right uses compile, and wrong ones do not", () => compileWithBothCompilers(join(ROOT, "test", "types")));

test("the declarations show no internal member and no any", () => {
  for (const path of readdirSync(dist, { recursive: true }).filter((path) => path.endsWith(".d.ts"))) {
    const code = readFileSync(join(dist, path), "utf8").replace(/\/\*\*[\s\S]*?\*\//g, "");
    assert.doesNotMatch(code, /\b_[a-z]|\bany\b/, path);
  }
});

test("an editor shows documentation, with a cost, for every member of every list", () => {
  const entries = ["", "keyed", "bytes", "bitset", "columns"].map((folder) =>
    join(dist, "types", folder, "index.d.ts"),
  );
  const program = ts.createProgram(entries, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = entries.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
  );
  const textOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  let members = 0;
  for (const symbol of exported.map((alias) => checker.getAliasedSymbol(alias))) {
    assert.notEqual(textOf(symbol), "", symbol.name);
    if (!/(Gap|Big)List$|^(KeyCollection|ByteReader|BitSet|Groups)$/.test(symbol.name)) continue;
    const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
    for (const member of types
      .flatMap((type) => type.getProperties())
      .filter(({ name }) => !["prototype", "keyTraits"].includes(name))) {
      assert.match(textOf(member), /Cost/, `${symbol.name}.${member.name}`);
      members++;
    }
  }
  assert.ok(members > 2400);
});

test("a list's declarations spell out its types", () => {
  const code = readFileSync(join(dist, "types", "generated", "int32-gap-list.d.ts"), "utf8");
  assert.match(code, /view\(\): Int32Array<ArrayBuffer>;/);
  assert.doesNotMatch(code, /\b(Storage|Element|Raw|Self)\b/);
});
