/** Node's build compiles each class at its first use. Each case is that use, in a process of its own. */
import assert from "node:assert/strict";
import { test } from "vitest";
import { run } from "./support/tools.js";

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
    "console.log(Object.hasOwn(List, 'of'), typeof Object.getOwnPropertyDescriptors(Object.getPrototypeOf(List.prototype)).length.set)",
    "true function",
  ],
])("a class can first be used by %s", (_, statements, expected) => {
  assert.equal(print(statements), expected);
});

test("it loads where code may not be made from strings", () => {
  assert.equal(print("console.log(List.of(1, 2).sum())", ["--disallow-code-generation-from-strings"]), "3");
});
