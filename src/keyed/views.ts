import { checkFunction } from "../core/checks.js";
import { isAbsent } from "./configuration.js";
import { type ItemOf, SKIP } from "./iterators.js";
import { type KeyIndex, NONE } from "./key-index.js";
import { elementOf, keyOf, type Table } from "./table.js";

/** The internal members of `KeyCollection` that a view uses. `_table` can be replaced, so a view must not cache it. */
interface Collection {
  readonly _table: Table;
  _iterate<Item>(itemOf: ItemOf<Item>): IterableIterator<Item>;
}

/** The operations through which a view reads its collection. */
interface ViewReader<Key, Value> {
  size(): number;
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  iterate<Item>(itemOf: (key: Key, value: Value) => Item): IterableIterator<Item>;
}

abstract class View<Key, Value> {
  constructor(protected readonly reader: ViewReader<Key, Value>) {}

  get size(): number {
    return this.reader.size();
  }

  has(key: Key): boolean {
    return this.reader.has(key);
  }

  entries(): IterableIterator<[Key, Value]> {
    return this.reader.iterate((key, value) => [key, value]);
  }

  keys(): IterableIterator<Key> {
    return this.reader.iterate((key) => key);
  }

  values(): IterableIterator<Value> {
    return this.reader.iterate((_key, value) => value);
  }

  forEach(callback: (value: Value, key: Key, view: this) => void, thisArg?: unknown): void {
    checkFunction("KeyCollection view forEach", "the callback", callback);
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }
}

class MapView<Key, Value> extends View<Key, Value> {
  get(key: Key): Value | undefined {
    return this.reader.get(key);
  }

  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }
}

class SetView<E> extends View<E, E> {
  [Symbol.iterator](): IterableIterator<E> {
    return this.values();
  }
}

// `ReadonlySet` declares these methods, so provide each one that the runtime's `Set` has. They work on a copy.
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

/** Returns a live set view. Throws unless the configuration rules out duplicate elements. */
export function viewAsSet<E>(collection: Collection): ReadonlySet<E> {
  const { distinct, keys } = collection._table.configuration;
  if (!distinct && !keys.some((key) => key.unique && !key.nullable)) {
    throw new TypeError("KeyCollection.asSet: it needs distinct(), or a unique key that is not nullable");
  }
  return new SetView<E>({
    size: () => collection._table.order.size,
    has: (element) => collection._table.elementIndex.count(element) > 0,
    get: (element) => element,
    iterate: (itemOf) => collection._iterate((table, row) => itemOf(elementOf(table, row), elementOf(table, row))),
  }) as unknown as ReadonlySet<E>;
}

/** Returns a live map view by the key `keyNumber`, which must be unique. */
export function viewAsMap<Key, E>(collection: Collection, keyNumber: number): ReadonlyMap<Key, E> {
  const index = (): KeyIndex => collection._table.indexes[keyNumber];
  const rowOf = (key: unknown): number => (isAbsent(key) ? NONE : index().first(key));
  return new MapView<unknown, E>({
    size: () => collection._table.order.size - index().count(null) - index().count(undefined),
    has: (key) => rowOf(key) !== NONE,
    get(key) {
      const row = rowOf(key);
      return row === NONE ? undefined : elementOf(collection._table, row);
    },
    iterate: (itemOf) =>
      collection._iterate((table, row) => {
        const key = keyOf(table, keyNumber, row);
        return isAbsent(key) ? SKIP : itemOf(key, elementOf(table, row));
      }),
  }) as unknown as ReadonlyMap<Key, E>;
}
