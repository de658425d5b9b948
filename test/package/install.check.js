import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nodeFileTrace } from "@vercel/nft";
import { inject, test } from "vitest";
import { ENTRY_POINTS } from "../../scripts/entry-points.js";
import { compileWithBothCompilers, ROOT, run } from "../support/tools.js";
import { install, runProgram, TOURED, tourWith } from "./project.js";

const { folder, tarball, project } = inject("packed");
const ENTRIES = Object.keys(ENTRY_POINTS).map((name) => (name === "index" ? "typed-lists" : `typed-lists/${name}`));

const USE = `
const assert = require("node:assert/strict");
for (const entry of ${JSON.stringify(ENTRIES)}) {
  import(entry).then((imported) => assert.deepEqual({ ...imported }, { ...require(entry) }));
}
assert.throws(() => require("typed-lists/dist/shared/core.js"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });
${tourWith("require")}
console.log(tour);
`;

const JEST_TEST = `
${tourWith("require")}
expect.addEqualityTesters([require("typed-lists").listEqualityTester]);
test("it works", () => {
  expect(tour).toBe("${TOURED}");
  const bytes = new Uint8BigList({ blockSize: 4 });
  bytes.addAll(Buffer.from("ab"));
  bytes.addBytes(Uint8Array.of(99, 100, 101).buffer);
  bytes.addText("é".repeat(100));
  expect(bytes).toEqual(Uint8BigList.deserialize(Buffer.from(bytes.serialize())));
  expect(bytes.decodeText()).toBe("abcde" + "é".repeat(100));
  expect(bytes.indexOfSequence("e" + "é".repeat(99))).toBe(4);
  if (typeof document !== "undefined") {
    expect(() => bytes.decodeText(0, 2, "latin1")).toThrow("there is no global TextDecoder");
    globalThis.TextDecoder = require("node:util").TextDecoder;
  }
  expect(bytes.decodeText(0, 2, "latin1")).toBe("ab");
});
`;

test("from the tarball, import and require give the same classes", () => {
  assert.equal(runProgram(project, "use.cjs", USE), TOURED);
});

test("the last commit installs from a git URL", () => {
  const fromGit = install(join(folder, "from-git"), `git+${pathToFileURL(ROOT)}`);
  assert.equal(runProgram(fromGit, "use.cjs", USE), TOURED);
});

test.each(["node", "jsdom"])("a Jest project without any set-up can use it, in %s", (environment) => {
  const path = install(join(folder, `jest-${environment}`), tarball, "commonjs");
  writeFileSync(join(path, "lists.test.js"), JEST_TEST);
  run(process.execPath, [join(ROOT, "node_modules", "jest", "bin", "jest.js"), "--env", environment], path);
});

test.each([
  ["traced.mjs", `${ENTRIES.map((entry) => `import "${entry}";`).join("")} ${tourWith("await import")}`, {}],
  ["traced.cjs", tourWith("require"), { moduleSyncCatchall: true }],
])("%s runs on a copy of the files that @vercel/nft lists", async (name, program, options) => {
  const code = `${program} console.log(tour);`;
  writeFileSync(join(project, name), code);
  const { fileList } = await nodeFileTrace([join(project, name)], { base: project, ...options });
  const copy = join(folder, `copy-of-${name}`);
  for (const path of fileList) cpSync(join(project, path), join(copy, path));
  assert.equal(runProgram(copy, name, code), TOURED);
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

test("the installed CSV example names the package that it needs", () => {
  const example = join(project, "node_modules", "typed-lists", "examples", "numeric-pipeline.js");
  assert.match(spawnSync(process.execPath, [example], { encoding: "utf8" }).stderr, /^Cannot .* npm install udsv\n$/);
});
