/** Turns a comparison with one value into a test of whether an element lies between two values that its type can hold. */
import type { Cell } from "../../core/element-type.js";
import type { ColumnLoops } from "../column-loops.js";

/** `"!="` is `"="` with the result inverted. */
export type Relation = "<" | "<=" | ">" | ">=" | "=";

const bits = new DataView(new ArrayBuffer(8));

/** Returns the largest 32- or 64-bit float below `value`, or equal to it if `mayEqual`. It is `NaN` if there is none. */
function floatBelow(value: number, is32: boolean, mayEqual: boolean): number {
  const rounded = is32 ? Math.fround(value) : value;
  if (rounded < value || (mayEqual && rounded === value) || Number.isNaN(value)) return rounded;
  if (rounded === 0) return is32 ? -(2 ** -149) : -Number.MIN_VALUE;
  // Floats of one sign are in the order of their bits, and the one past an infinity is a NaN.
  if (is32) {
    bits.setFloat32(0, rounded);
    bits.setInt32(0, bits.getInt32(0) - Math.sign(rounded));
    return bits.getFloat32(0);
  }
  bits.setFloat64(0, rounded);
  bits.setBigInt64(0, bits.getBigInt64(0) - BigInt(Math.sign(rounded)));
  return bits.getFloat64(0);
}

/** Does the same for any element type. The smallest element above `x` is `-below(-x)`. */
function below(loops: ColumnLoops, value: Cell, mayEqual: boolean): Cell {
  if (typeof value === "bigint") return mayEqual ? value : value - 1n;
  if (loops.max === Infinity) return floatBelow(value, loops.Storage.BYTES_PER_ELEMENT === 4, mayEqual);
  return mayEqual ? Math.floor(value) : Math.ceil(value) - 1;
}

/** Writes the minimum and maximum of the elements that pass the comparison. If none can, the minimum is the larger. */
export function writeBounds(
  loops: ColumnLoops,
  relation: Relation,
  value: Cell,
  bounds: { [slot: number]: Cell },
): void {
  const low = relation[0] === "<" ? loops.min : -below(loops, -value, relation !== ">");
  const high = relation[0] === ">" ? loops.max : below(loops, value, relation !== "<");
  const isPossible = low <= high && low <= loops.max && high >= loops.min;
  bounds[0] = isPossible ? loops.min : loops.max;
  bounds[1] = isPossible ? loops.max : loops.min;
  if (isPossible && low > loops.min) bounds[0] = low;
  if (isPossible && high < loops.max) bounds[1] = high;
}
