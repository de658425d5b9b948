/** What the reading and the changing operations share. */
import { TYPES } from "../support/variants.js";

export const FLAGS = TYPES.find((type) => type.kind === "flag");
export const same = (a, b) => [a].includes(b);
export const none = () => [];
export const isFlags = (variant) => variant.kind === "flag";
export const isBytes = (variant) => variant.bits === 8;

export const range = (array, index = 0, count = array.length - index) => array.slice(index, index + count);
export const someOf = (draw, args) => args.slice(0, draw.pick(args.length + 1));
export const naturally = (variant, array) => variant.fromRaw(variant.toRaw(array).sort());
/** Has ties, so that stability shows. */
const byTextLength = (a, b) => (JSON.stringify(String(b)).length % 3) - (JSON.stringify(String(a)).length % 3);

export const each = (names, operation) => Object.fromEntries(names.map((name) => [name, operation]));
export const comparator = (draw) =>
  draw.pick(2) ? [] : [draw.plain(byTextLength, draw.refused(TypeError, [5, null]))];

export function sorted(array, compare) {
  return compare ? array.toSorted(compare) : naturally(this, array);
}

/** What `extent` gives. */
export function extentOf(values) {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.length > 0 ? [Math.min(...present), Math.max(...present)] : [Number.NaN, Number.NaN];
}
