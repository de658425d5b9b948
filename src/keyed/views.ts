import { checkFunction } from "../core/checks.js";

/** What a view needs to know of its collection. */
export interface Viewed<Key, Value> {
  size(): number;
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  walk<Item>(itemOf: (key: Key, value: Value) => Item): IterableIterator<Item>;
}

abstract class View<Key, Value> {
  constructor(protected readonly viewed: Viewed<Key, Value>) {}

  get size(): number {
    return this.viewed.size();
  }

  has(key: Key): boolean {
    return this.viewed.has(key);
  }

  entries(): IterableIterator<[Key, Value]> {
    return this.viewed.walk((key, value) => [key, value]);
  }

  keys(): IterableIterator<Key> {
    return this.viewed.walk((key) => key);
  }

  values(): IterableIterator<Value> {
    return this.viewed.walk((_key, value) => value);
  }

  forEach(callback: (value: Value, key: Key, view: this) => void, thisArg?: unknown): void {
    checkFunction("KeyCollection view forEach", "the callback", callback);
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }
}

export class MapView<Key, Value> extends View<Key, Value> {
  get(key: Key): Value | undefined {
    return this.viewed.get(key);
  }

  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }
}

export class SetView<E> extends View<E, E> {
  [Symbol.iterator](): IterableIterator<E> {
    return this.values();
  }
}

// `ReadonlySet` promises these wherever the engine's Set has them.
const SET_ALGEBRA = [
  "union",
  "intersection",
  "difference",
  "symmetricDifference",
  "isSubsetOf",
  "isSupersetOf",
  "isDisjointFrom",
];
for (const name of SET_ALGEBRA.filter((name) => name in Set.prototype)) {
  Object.defineProperty(SetView.prototype, name, {
    value(this: SetView<unknown>, other: unknown): unknown {
      return Reflect.get(Set.prototype, name).call(new Set(this), other);
    },
  });
}
