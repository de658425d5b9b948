import assert from "node:assert/strict";
import { extent } from "typed-lists/columns";
import { test } from "vitest";
import { createDrawer } from "../contract/arguments.js";
import { extentOf } from "../contract/models.js";
import { callBoth, inContext, operationsOf, showCall } from "../contract/operations.js";
import { assertHolds, checkInvariants } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { seeds } from "../support/seeds.js";
import { named, VARIANTS } from "../support/variants.js";

const SMALL_EDITS = ["push", "pop", "shift", "unshift", "insert", "insert", "removeAt", "removeAt", "set", "get"];

function assertExtent(list, array, pick) {
  const index = pick(array.length + 1);
  const count = pick(array.length - index + 1);
  assert.deepEqual(extent(list, index, count), extentOf(array.slice(index, index + count)));
}

test.each(named(VARIANTS))("%s follows a plain array through random calls", async (_, variant) => {
  const operations = operationsOf(variant);
  const smallEdits = SMALL_EDITS.map((name) => operations.find((operation) => operation.name === name));
  const questions = operations.filter(({ name }) => /^(count|min|max|sum)Range$|^rank$|^select$/.test(name));
  for (const seed of seeds(6)) {
    const pick = seededIntegers(seed);
    const array = variant.sample(pick(200));
    const list = new variant.List(array, { blockSize: [4, 5, 8, 16, 70, 1000][pick(6)] });
    for (let step = 0; step < 500; step++) {
      const choices = (pick(2) ? operations : smallEdits).filter(({ needs }) => needs <= array.length);
      const operation = choices[pick(choices.length)];
      const args = operation.args(createDrawer(variant, array, pick));
      await inContext(
        () => `SEED=${seed}, step ${step}, ${showCall(operation, args)}`,
        async () => {
          await callBoth(variant, operation, args, list, array);
          const question = questions[pick(questions.length)];
          await callBoth(variant, question, question.args(createDrawer(variant, array, pick)), list, array);
          if (variant.zero === 0) assertExtent(list, array, pick);
          // Reading it all moves a big list's cursor, so some steps go on from where the last left it.
          if (pick(3) === 0) assertHolds(list, array);
          else checkInvariants(list);
        },
      );
    }
    assertHolds(list, array);
  }
});
