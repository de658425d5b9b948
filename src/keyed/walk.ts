/**
 * Iterators over row numbers that survive changes. After one, they go on from the key and age that they last gave, so
 * removing elements during a loop skips none, as with a `Map`.
 */
import type { SortedIndex } from "./sorted-index.js";
import type { Table } from "./table.js";

export function* walkByAge<Item>(table: Table, itemOf: (row: number) => Item): IterableIterator<Item> {
  for (let position = 0; position < table.order.length; ) {
    const row = table.order.at(position);
    const { version } = table;
    const age = table.ages[row];
    yield itemOf(row);
    position = version === table.version ? position + 1 : table.order.positionOf(age + 1);
  }
}

/** The rows with `from <= key < to`. An `undefined` bound is open. */
export function* walkByKey<Item>(
  table: Table,
  index: SortedIndex,
  itemOf: (row: number) => Item,
  from?: unknown,
  to?: unknown,
): IterableIterator<Item> {
  const findEnd = (): number => (to === undefined ? index.rows.length : index.positionOf(to, -1));
  let position = from === undefined ? 0 : index.positionOf(from, -1);
  for (let end = findEnd(); position < end; ) {
    const row = index.rows.getQuick(position++);
    const { version } = table;
    const key = index.keys[row];
    const age = table.ages[row];
    yield itemOf(row);
    if (version !== table.version) {
      position = index.positionOf(key, age + 1);
      end = findEnd();
    }
  }
}
