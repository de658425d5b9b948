import assert from "node:assert/strict";
import { test } from "vitest";
import { holdersIn } from "../scripts/property-holders.ts";

test("properties meet in a class and all its ancestors, or in a literal, and nowhere else", () => {
  const holders = holdersIn(`
    class Top { field = 0; }
    var Middle = class extends Top { method() { this.assigned = { key: 1, otherKey: 2 }; } };
    var Left = class _Left extends Middle { get left() {} };
    class Right extends Middle { right() {} }`);
  const meet = (...names) => holders.some((holder) => names.every((name) => holder.has(name)));
  assert.ok(meet("field", "method", "assigned", "left"));
  assert.ok(meet("field", "method", "assigned", "right"));
  assert.ok(meet("key", "otherKey"));
  assert.ok(!meet("left", "right"));
  assert.ok(!meet("key", "field"));
});
