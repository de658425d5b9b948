import * as lists from "typed-lists";
import { ELEMENT_TYPES, LIST_KINDS } from "../scripts/element-types.js";

const SAMPLE = {
  integer: (index) => index % 100,
  float: (index) => index / 4,
  bigint: BigInt,
  char: (index) => String.fromCharCode(97 + (index % 26)),
  flag: (index) => index % 3 === 0,
};

/** Uses all 24 classes, so that shared code has seen them all, as in a program that uses several. */
export function warmUp() {
  for (const { name, kind } of ELEMENT_TYPES) {
    for (const listKind of LIST_KINDS) {
      const list = new lists[`${name}${listKind}List`]();
      const sample = SAMPLE[kind];
      for (let index = 0; index < 20_000; index++) list.push(sample(index));
      for (let step = 0; step < 2000; step++) {
        const index = (step * 7919) % (list.length - 8);
        list.insert(index, list.get(index));
        list.set(index, list.removeAt(index + 1));
        list.replaceRange(index, 1, [list.shift()]);
        list.unshift(list.pop());
        list.addAll(list.slice(index, index + 1));
      }
      for (const value of list) list.at(-1) === value;
      list.forEach(() => {});
      list.indexOf(list.max());
      list.count(list.min());
      list.copy().sort().toTypedArray();
    }
  }
}
