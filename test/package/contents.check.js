/** What a person finds who opens the installed package. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject, test } from "vitest";
import loadWabt from "wabt";

const installed = join(inject("packed").project, "node_modules", "typed-lists");
const filesLike = (pattern) =>
  readdirSync(installed, { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => ({ path, text: readFileSync(join(installed, path), "utf8") }));
const modules = filesLike(/^dist.*\.js$/);

test("no code is made from strings", () => {
  assert.ok(modules.length > 30);
  for (const { path, text } of modules) assert.doesNotMatch(text, /\bFunction\(|\beval\(|node:vm/, path);
});

test("the code has its names and its comments", () => {
  // Rollup numbers a name that two of the modules in one file have.
  assert.deepEqual(
    filesLike(/^dist.(?!cjs).*\.js$/).flatMap(({ text }) => text.match(/\w+\$\d/g) ?? []),
    [],
  );
  const { text } = modules.find(({ path }) => path === join("dist", "shared", "int32-gap-list.js"));
  assert.match(text, /^class Int32GapList extends ModifiableList \{\n.*\n +_lock = null;$/m);
  assert.match(text, /\* A list of integers from -2147483648 to 2147483647, in one ring buffer/);
});

test("each embedded WebAssembly module names a shipped text, which assembles to it", async () => {
  const wabt = await loadWabt();
  const embedded = modules.flatMap(({ text }) => [...text.matchAll(/^(.*)\n.*"(0061736d[\da-f]+)"/gm)]);
  assert.equal(embedded.length, 2 * filesLike(/\.wat$/).length);
  assert.ok(embedded.length > 0);
  for (const [, comment, hex] of embedded) {
    const [name] = comment.match(/kernels\/[\w-]+\.wat/);
    const module = wabt.parseWat(name, readFileSync(join(installed, "dist", name), "utf8"), { simd: true });
    assert.equal(Buffer.from(module.toBinary({}).buffer).toString("hex"), hex, name);
  }
});

test("each link in the manual leads to a shipped file, and to a heading that it has", () => {
  const pages = filesLike(/\.md$/);
  assert.ok(pages.length > 10);
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const { path, text } of pages) {
    for (const [link, file, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = file === "" ? join(installed, path) : join(installed, dirname(path), file);
      assert.ok(existsSync(target), `${path}: ${link}`);
      if (anchor === undefined) continue;
      const headings = [...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)];
      assert.ok(
        headings.some(([, heading]) => anchorOf(heading) === anchor),
        `${path}: ${link}`,
      );
    }
  }
});
