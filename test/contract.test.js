import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { createDrawer } from "./contract/arguments.js";
import { callBoth, inContext, operationsOf, showCall } from "./contract/operations.js";
import { assertHolds } from "./support/invariants.js";
import { seededIntegers } from "./support/random.js";
import { statesOf } from "./support/states.js";
import { named, VARIANTS } from "./support/variants.js";

function publicMembers(List) {
  const names = new Set();
  for (let level = List.prototype; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const key of Reflect.ownKeys(level)) names.add(key.description ?? key);
  }
  return [...names].filter((name) => !/^(_|constructor$|nodejs\.)/.test(name)).sort();
}

/** Each runs `check` on a list of `values` that may not be changed just then. */
const LOCKS = {
  immutable: (list, check) => check(list.immutableList()),
  view: (list, check) => check(list.unmodifiableList()),
  async "window open"(list, check) {
    list.prepareAddBuffer(3);
    await check(list);
    list.releaseAddBuffer(0);
  },
};

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const operations = operationsOf(variant);
  const states = statesOf(variant);
  const pick = seededIntegers(1);

  test("the contract has every public member, and no other", () => {
    assert.deepEqual(operations.map(({ name }) => name).sort(), publicMembers(variant.List));
  });

  test.each(states)("every member agrees with its model, from: %s", async (_, make) => {
    for (const operation of operations) {
      for (const length of [0, 1, 2, 9, 9, 33, 33, 70, 130].filter((length) => length >= operation.needs)) {
        const array = variant.sample(length);
        const { list, witness } = make(variant, array);
        const args = operation.args(createDrawer(variant, array, pick));
        await inContext(
          () => `${showCall(operation, args)} on length ${length}`,
          async () => {
            const { result } = await callBoth(variant, operation, args, list, array);
            // Writing to a new list must not reach the one that it came from.
            if (operation.makesList) result.reverse();
            assertHolds(list, array);
            if (witness) assert.deepEqual(witness(), variant.sample(length));
          },
        );
      }
    }
  });

  test("each bad argument is refused by name, and changes nothing", async () => {
    const array = variant.sample(21);
    for (const operation of operations) {
      for (const [, make] of states.slice(1, 4)) {
        const { list } = make(variant, array);
        const args = operation.args(createDrawer(variant, array, pick));
        for (const [position, arg] of [...args.entries()].filter(
          ([position]) => position < 4 || position === args.length - 1,
        )) {
          for (const [bad, Refusal] of arg.bad) {
            const real = args.map((other, index) => (index === position ? bad : other.real(list)));
            const message = Refusal === EvalError ? /caller/ : new RegExp(`^${variant.name}\\.\\w+: `);
            const context = `${showCall(operation, args)} with ${String(bad)} as argument ${position}`;
            await assert.rejects(async () => operation.call(list, ...real), { name: Refusal.name, message }, context);
            assertHolds(list, array);
          }
        }
        list.push(list.pop());
      }
    }
  });

  test.each(Object.entries(LOCKS))("every change is refused and every reading works: %s", async (_, withLock) => {
    const array = variant.sample(21);
    const { list } = states[2][1](variant, array);
    await withLock(list, async (locked) => {
      for (const operation of operations) {
        const args = operation.args(createDrawer(variant, array, pick));
        if (operation.changes) {
          const call = async () => operation.call(locked, ...args.map((arg) => arg.real(locked)));
          await assert.rejects(call, { name: "TypeError", message: /: the list / }, operation.name);
        } else
          await inContext(
            () => operation.name,
            () => callBoth(variant, operation, args, locked, array),
          );
        assert.deepEqual(locked.toArray(), array);
      }
    });
    assertHolds(list, array);
  });
});
