/**
 * Makes every call with its integers in the form that arithmetic on fractions leaves them in, and prints the first one
 * after which a list holds an integer in that form. It needs a process of its own, with V8's intrinsics and no optimiser.
 */
import { repeat, transferRemove, transferSwap } from "typed-lists";
import { createDrawer } from "../contract/arguments.js";
import { operationsOf } from "../contract/operations.js";
import { seededIntegers } from "./random.js";
import { statesOf } from "./states.js";
import { VARIANTS } from "./variants.js";

const isSmall = new Function("number", "return %IsSmi(number)");
const boxed = (value) => (Number.isInteger(value) ? Float64Array.of(value)[0] : value);

/** The path of a boxed integer among the fields of a list, its store and its nodes. */
function findBoxed(object, seen = new Set()) {
  if (typeof object !== "object" || object === null || ArrayBuffer.isView(object) || seen.has(object)) return undefined;
  seen.add(object);
  for (const key of Object.keys(object).filter((name) => !/^(type|density|summary|holder)$/.test(name))) {
    const path = Number.isInteger(object[key]) && !isSmall(object[key]) ? "" : findBoxed(object[key], seen);
    if (path !== undefined) return `.${key}${path}`;
  }
  return undefined;
}

function* callsOf(variant, pick) {
  const { List } = variant;
  const values = variant.sample(70);
  const [three, twenty] = [boxed(3), boxed(20)];
  yield ["options", new List(values, { capacity: boxed(80), blockSize: twenty })];
  yield ["repeat", List.from(repeat(values[0], twenty))];
  yield ["deserialize", List.deserialize(List.from(values).serialize())];
  if (variant.kind === "flag") yield ["fromBitmap", List.fromBitmap(new Uint8Array(3), twenty)];
  for (const [, make] of statesOf(variant)) {
    const [src, dst] = [0, 1].map(() => make(variant, values).list);
    transferRemove(src, three, twenty, dst, twenty, three);
    transferSwap(src, three, dst, twenty, twenty);
    yield ["transfer", [src, dst]];
    for (const operation of operationsOf(variant)) {
      const { list } = make(variant, values);
      const args = operation.args(createDrawer(variant, values, pick)).map((arg) => boxed(arg.real(list)));
      const result = operation.call(list, ...args);
      yield [operation.name, [list, operation.makesList ? result : null], result];
    }
  }
}

async function firstBoxed() {
  if (findBoxed([{ size: boxed(1) }]) === undefined) return "this engine has no such form";
  for (const variant of VARIANTS.filter(({ typeName }) => ["Uint8", "Float64", "Char", "Boolean"].includes(typeName))) {
    for (const [name, lists, pending] of callsOf(variant, seededIntegers(1))) {
      await pending;
      const path = findBoxed(lists);
      if (path !== undefined) return `${variant.name}, ${name}: ${path}`;
    }
  }
  return "none";
}

console.log(await firstBoxed());
