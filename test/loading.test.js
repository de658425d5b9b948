/** The built package, as a program loads it. Each case has a process of its own. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as root from "typed-lists";
import { test } from "vitest";
import { run } from "./support/tools.js";
import { TYPES } from "./support/variants.js";

function print(statements, flags = []) {
  const program = `import { Int8GapList as List, isList } from "typed-lists"; ${statements}`;
  return run(process.execPath, [...flags, "--input-type=module", "--eval", program]).trim();
}

test.each([
  ["new", "console.log(new List([1]))", "Int8GapList(1) [ 1 ]"],
  ["a static method", "const { of } = List; console.log(of(1).slice() instanceof List)", "true"],
  ["as many arguments as the stack holds", "console.log(List.of(...new Int8Array(100_000)).length)", "100000"],
  ["a static getter", "console.log(List.EMPTY.constructor === List, List.name)", "true Int8GapList"],
  ["in", "console.log('from' in List, 'push' in List.prototype, 'other' in List.prototype)", "true true false"],
  ["a method taken off the prototype", "const { push } = List.prototype; console.log(push.call(List.of(1), 2))", "2"],
  [
    "a subclass",
    "class Mine extends List { sum() { return -super.sum(); } } const mine = new Mine([2]); console.log(mine.sum(), isList(mine))",
    "-2 true",
  ],
  ["a patch", "List.prototype.max = () => 9; List.from = 5; console.log(List.of(1).copy().max(), List.from)", "9 5"],
  [
    "freezing",
    "Object.freeze(List); Object.freeze(List.prototype); const list = new List([2]); list.push(1); console.log(List.from(list.sort()).join(), list[0])",
    "1,2 1",
  ],
  [
    "reflection",
    "console.log(Object.hasOwn(List, 'of'), typeof Object.getOwnPropertyDescriptors(List.prototype).length.set)",
    "true function",
  ],
])("a class can first be used by %s", (_, statements, expected) => {
  assert.equal(print(statements), expected);
});

test("it loads where code may not be made from strings", () => {
  assert.equal(print("console.log(List.of(1, 2).sum())", ["--disallow-code-generation-from-strings"]), "3");
});

test.each(TYPES.map(({ name }) => name))("the entry point of %s has the root's two classes", async (name) => {
  const expected = { [`${name}BigList`]: root[`${name}BigList`], [`${name}GapList`]: root[`${name}GapList`] };
  const entry = `typed-lists/${name.toLowerCase()}`;
  assert.deepEqual({ ...(await import(entry)) }, expected);
});

test("a stack frame leads to a line that a person can read", () => {
  const stack = print("try { List.of(1).forEach(() => { throw new Error(); }); } catch (e) { console.log(e.stack); }");
  const [, url, line] = stack.match(/at Int8GapList\.forEach \((.*):(\d+):\d+\)/);
  const lines = readFileSync(fileURLToPath(url), "utf8").split("\n");
  assert.equal(lines[line - 1].trim(), "visit(this.getQuick(index), index, this);");
});

test("the exports work after SES has hardened them", () => {
  const program = `
    await import("ses");
    lockdown();
    const entries = ["", "/bytes", "/bitset", "/columns", "/keyed"].map((path) => import("typed-lists" + path));
    const all = harden(Object.assign({}, ...(await Promise.all(entries))));
    const list = new all.Uint8BigList(List.of(3, 1, 2).sort());
    list.push(4);
    const set = all.BitSet.fromFlags(all.where(list.unmodifiableList(), ">", 1));
    const collection = all.KeyCollection.builder().key("n", Number, { sorted: true }).build(set);
    console.log(Object.isFrozen(List.prototype), list[3], new all.ByteReader(list).readVarint(), [...collection].join());`;
  assert.equal(print(program), "true 4 1 1,2,3");
});

test("a list from the other build is refused with the cause", () => {
  const program = `
    const { where } = await import("typed-lists/columns");
    const other = (await import("./dist/cjs/index.js")).Int8GapList.of(1);
    for (const call of [() => where(other, "=", 1), () => List.of(1).filterBy(other), () => where({}, "=", 1)]) {
      try { call(); } catch ({ message }) { console.log(message.endsWith("the package is loaded twice")); }
    }`;
  assert.equal(print(program), "true\ntrue\nfalse");
});

test.each(["module", "commonjs"])("the smoke test passes on the %s build", (build) => {
  assert.match(run(process.execPath, ["test/runtimes/run.js", build]), /^passed/);
});
