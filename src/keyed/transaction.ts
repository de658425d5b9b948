import type { Trigger } from "./configuration.js";
import { ConstraintError } from "./errors.js";
import type { Step, Table } from "./table.js";

/** One call's changes to a table, which all stay or all go. */
export class Transaction {
  private readonly steps: Step[] = [];
  private readonly allocated: number[] = [];
  /** How many of the steps are in effect. */
  private performed = 0;

  constructor(private readonly table: Table) {}

  /** Adds an element as the newest, and drops the oldest if the window is then too long. */
  add(element: unknown, keys: readonly unknown[]): void {
    const { order, configuration } = this.table;
    this.insert(element, keys, undefined);
    if (order.length > configuration.windowSize) this.delete(order.at(0));
    if (order.length > configuration.maxSize) {
      throw new ConstraintError(`KeyCollection: it is full, at its maxSize of ${configuration.maxSize}`);
    }
  }

  /** Puts an element in the places of some rows. All go out first, so that none collides with another's old keys. */
  replace(rows: readonly number[], element: unknown, keys: readonly unknown[]): void {
    for (const row of rows) this.delete(row);
    for (const row of rows) this.insert(element, keys, this.table.ages[row]);
  }

  delete(row: number): void {
    this.record(this.table.planDelete(row));
  }

  /** The change is known to be acceptable by now. The triggers see the collection as it was before it. */
  runBeforeTriggers(): void {
    const { beforeInsert, beforeDelete } = this.table.configuration;
    if (beforeInsert.length + beforeDelete.length === 0) return;
    this.undo();
    for (const call of this.callsOf(beforeInsert, beforeDelete)) call();
    this.redo();
  }

  /** Makes the change final. Returns the calls of the after triggers. */
  commit(): (() => void)[] {
    const { afterInsert, afterDelete } = this.table.configuration;
    const calls = this.callsOf(afterInsert, afterDelete);
    for (const { row, isInsert } of this.steps) if (!isInsert) this.table.free(row);
    this.table.shrinkIfEmpty();
    return calls;
  }

  rollBack(): void {
    this.undo();
    for (const row of this.allocated) this.table.free(row);
  }

  private insert(element: unknown, keys: readonly unknown[], age: number | undefined): void {
    const row = this.table.allocate(element, keys, age);
    this.allocated.push(row);
    this.record(this.table.planInsert(row));
  }

  private record(step: Step): void {
    this.steps.push(step);
    this.redo();
  }

  private redo(): void {
    while (this.performed < this.steps.length) this.table.perform(this.steps[this.performed++], false);
  }

  private undo(): void {
    while (this.performed > 0) this.table.perform(this.steps[--this.performed], true);
  }

  private callsOf(onInsert: readonly Trigger[], onDelete: readonly Trigger[]): (() => void)[] {
    if (onInsert.length + onDelete.length === 0) return [];
    return this.steps.flatMap(({ row, isInsert }) => {
      const element = this.table.elements[row];
      return (isInsert ? onInsert : onDelete).map((trigger) => () => void trigger(element));
    });
  }
}
