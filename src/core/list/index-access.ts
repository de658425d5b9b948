/** Supports reading and writing `list[i]`, so that a list can be passed to code that expects an array-like. */
import { isIntegerIn } from "../checks.js";

interface Indexed {
  readonly _length: number;
  getQuick(index: number): unknown;
  put(index: number, value: unknown): void;
}

/** Converts a property name to a number if it is that number's canonical form: "1" is, but "01" is not. */
function toNumber(key: string | symbol): number | undefined {
  return typeof key === "string" && String(Number(key)) === key ? Number(key) : undefined;
}

const isIndex = (index: number | undefined): index is number => isIntegerIn(index, 0, Infinity);

/**
 * Puts a Proxy that handles indexes at the end of the prototype chain. A lookup reaches the Proxy only if no other
 * object in the chain has the property, so method calls are not slowed down.
 *
 * A list class must declare its fields. Otherwise the first assignment to each field would reach the Proxy too.
 */
export function allowIndexAccess(prototype: object): void {
  const traps: ProxyHandler<object> = {
    get(target, key, list: Indexed) {
      const index = toNumber(key);
      if (!isIndex(index)) return Reflect.get(target, key, list);
      return index < list._length ? list.getQuick(index) : undefined;
    },
    set(target, key, value, list: Indexed) {
      const index = toNumber(key);
      if (index === undefined) return Reflect.set(target, key, value, list);
      list.put(index, value);
      return true;
    },
    // This trap does not receive the list, so it cannot check the length. It reports every index as present, because
    // the methods of `Array.prototype` skip absent indexes.
    has: (target, key) => isIndex(toNumber(key)) || key in target,
  };
  Object.setPrototypeOf(prototype, new Proxy({}, traps));
}
