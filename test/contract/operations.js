/**
 * Every public instance member, as what it does to a plain array.
 *   args(draw)   draws its arguments
 *   model        does it to the array; `this` is the variant; by default the array's own method
 *   call         does it to the list; by default the method itself
 *   makesList    the result is a list of the receiver's class
 *   needs        the least length that it can be called on
 *   only         which classes have it
 */
import assert from "node:assert/strict";
import { assertHolds } from "../support/invariants.js";
import { CHANGING } from "./changing.js";
import { READING } from "./reading.js";

export function operationsOf(variant) {
  const complete =
    (changes) =>
    ([name, operation]) => ({
      name,
      changes,
      needs: 0,
      call: (list, ...args) => list[name](...args),
      model: (array, ...args) => array[name](...args),
      ...operation,
    });
  return [...READING.map(complete(false)), ...CHANGING.map(complete(true))].filter(
    ({ only }) => only?.(variant) ?? true,
  );
}

const spread = (result) => (typeof result?.next === "function" ? [...result] : result);

/** Makes one call on the list and on its model, and checks that they agree. Returns the results of both. */
export async function callBoth(variant, operation, args, list, array) {
  const result = await operation.call(list, ...args.map((arg) => arg.real(list)));
  const expected = operation.model.call(variant, array, ...args.map((arg) => arg.model));
  if (expected === array) assert.equal(result, list);
  else if (operation.makesList) {
    assert.ok(result.constructor === variant.List && !result.isReadOnly(), "a modifiable list of the same class");
    assertHolds(result, expected);
  } else assert.deepEqual(spread(result), spread(expected));
  return { result, expected };
}

/** Runs `check`, and adds to its failure what is needed to repeat it. */
export async function inContext(describeContext, check) {
  try {
    return await check();
  } catch (error) {
    error.message = `${describeContext()}: ${error.message}`;
    throw error;
  }
}

export const showCall = (operation, args) => `${operation.name}(${args.map((arg) => String(arg.model)).join(" | ")})`;
