/** `list[i]`, for other people's array-like code. */
import { isIntegerIn } from "../checks.js";

interface Indexed {
  readonly _length: number;
  getQuick(index: number): unknown;
  put(index: number, value: unknown): void;
}

/** The number that a property name spells, if it is one, as on TypedArrays. */
function toNumber(key: string | symbol): number | undefined {
  return typeof key === "string" && String(Number(key)) === key ? Number(key) : undefined;
}

const isIndex = (index: number | undefined): index is number => isIntegerIn(index, 0, Infinity);

/**
 * Puts a Proxy at the far end of a prototype chain, where only a name that nothing else has can reach it. So the
 * methods cost what they did. A list must declare its fields, or the first assignment to each would go that far.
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
    // This trap is not told the list. `Array.prototype`'s methods skip an index that is denied, so none is.
    has: (target, key) => isIndex(toNumber(key)) || key in target,
  };
  Object.setPrototypeOf(prototype, new Proxy({}, traps));
}
