import { SavedRow, type Table } from "./table.js";

/** A change of several elements: those that take the places of present rows, and then those that are added. */
export interface Plan {
  readonly rows: readonly number[];
  readonly replacements: readonly unknown[];
  readonly added: readonly unknown[];
}

/** An element going in or out, which the triggers are told of. */
export interface Event {
  readonly element: unknown;
  readonly isInsert: boolean;
}

/** Fewer elements than this, or than an eighth of those present, are inserted one by one sooner than all are sorted. */
const MIN_BULK_INSERT = 64;

/** The steps of a plan, with a journal to take them back by. */
export class Transaction {
  readonly events: Event[] = [];
  private readonly undoSteps: (() => void)[] = [];

  /** `table` holds the outcome. It may become a new table, which leaves the first as it was. */
  constructor(public table: Table) {}

  /** All of the plan happens, or none. `keys` has those of the replacements, and then those of the added elements. */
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

  undo(): void {
    while (this.undoSteps.length > 0) this.undoSteps.pop()?.();
  }

  /** All go out first, so that none collides with another's old keys. */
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
