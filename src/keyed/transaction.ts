import { SavedRow, type Table } from "./table.js";

/** Describes a change: first `replacements[i]` replaces the element in `rows[i]`, and then `added` is appended. */
export interface Plan {
  readonly rows: readonly number[];
  readonly replacements: readonly unknown[];
  readonly added: readonly unknown[];
}

/** The insertion or removal of one element, to be reported to the triggers. */
export interface Event {
  readonly element: unknown;
  readonly isInsert: boolean;
}

/**
 * A bulk load rebuilds the table. It pays off only for at least this many elements, and at least an eighth of the
 * collection's size. Fewer elements are faster to insert one at a time.
 */
const MIN_BULK_INSERT = 64;

/** Applies a plan step by step, and keeps an undo log so that the whole plan can be rolled back. */
export class Transaction {
  readonly events: Event[] = [];
  private readonly undoSteps: (() => void)[] = [];

  /** After `apply`, `table` holds the result. A bulk load sets it to a new table, and adds nothing to the original. */
  constructor(public table: Table) {}

  /**
   * Applies the whole plan, or throws and applies nothing. `keys` holds the keys of the replacements, followed by the
   * keys of the added elements.
   */
  apply({ rows, replacements, added }: Plan, keys: readonly (readonly unknown[])[]): this {
    const { table } = this;
    table.activeChanges++;
    try {
      this.replace(rows, replacements, keys);
      this.add(added, keys.slice(rows.length));
      return this;
    } catch (error) {
      this.undo();
      throw error;
    } finally {
      table.activeChanges--;
    }
  }

  /** Restores the original table to its state before `apply`. Keeps `events`. */
  undo(): void {
    while (this.undoSteps.length > 0) this.undoSteps.pop()?.();
  }

  /** Replaces rows. Detaches all of them first, so that no new key collides with an old key that is being replaced. */
  private replace(
    rows: readonly number[],
    replacements: readonly unknown[],
    keys: readonly (readonly unknown[])[],
  ): void {
    const { table } = this;
    const savedRows = rows.map((row, at) => {
      const saved = new SavedRow();
      table.detachRow(row, saved, replacements[at], keys[at]);
      this.undoSteps.push(() => table.undoDetach(saved));
      this.events.push({ element: saved.element, isInsert: false });
      return saved;
    });
    for (const [at, saved] of savedRows.entries()) {
      table.attachRow(saved, replacements[at], keys[at]);
      this.undoSteps.push(() => table.undoAttach(saved));
      this.events.push({ element: replacements[at], isInsert: true });
    }
  }

  /** Appends elements, by a bulk load if there are enough of them and none would overflow `windowSize`. */
  private add(added: readonly unknown[], keys: readonly (readonly unknown[])[]): void {
    const { table } = this;
    const { order, configuration } = table;
    if (
      added.length >= Math.max(MIN_BULK_INSERT, order.size / 8) &&
      order.size + added.length <= configuration.windowSize
    ) {
      const grown = table.select(order.rows(), table.tracker);
      grown.appendMany(added, keys);
      this.table = grown;
      for (const element of added) this.events.push({ element, isInsert: true });
      return;
    }
    const undoAppend = (): void => table.undoAppend();
    for (const [at, element] of added.entries()) {
      table.append(element, keys[at]);
      this.undoSteps.push(undoAppend);
      this.events.push({ element, isInsert: true });
      if (order.size > configuration.windowSize) this.evict(order.presentFrom(0));
    }
  }

  /** Removes a row that has fallen out of `windowSize`, in a way that can be undone. */
  private evict(row: number): void {
    const { table } = this;
    const saved = new SavedRow();
    table.detachRow(row, saved, undefined, null);
    table.releaseKeys(row);
    table.order.remove(row);
    this.undoSteps.push(() => {
      table.order.undoRemove(row, saved.element);
      table.undoDetach(saved);
    });
    this.events.push({ element: saved.element, isInsert: false });
  }
}
