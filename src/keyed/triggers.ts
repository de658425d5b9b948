import type { Configuration } from "./configuration.js";
import type { Event } from "./transaction.js";

const MAX_ROUNDS = 1_000_000;

/**
 * Runs a collection's triggers. Events for after triggers are queued. If an after trigger changes the collection, the
 * new events run in the next round, after the events that were already queued.
 */
export class Triggers {
  readonly hasBefore: boolean;
  private readonly pending: Event[] = [];
  private isRunning = false;

  constructor(private readonly configuration: Configuration) {
    this.hasBefore = configuration.beforeInsert.length + configuration.beforeDelete.length > 0;
  }

  runBefore(element: unknown, isInsert: boolean): void {
    if (this.hasBefore)
      for (const trigger of this.configuration[isInsert ? "beforeInsert" : "beforeDelete"]) trigger(element);
  }

  /** Queues an event for the after triggers. Call this only when the change can no longer fail. */
  queue(element: unknown, isInsert: boolean): void {
    const { afterInsert, afterDelete } = this.configuration;
    if ((isInsert ? afterInsert : afterDelete).length > 0) this.pending.push({ element, isInsert });
  }

  /** Runs the after triggers for every queued event, even if some throw, and then throws the first error. */
  runAfter(): void {
    if (this.pending.length > 0 && !this.isRunning) this.drain();
  }

  private drain(): void {
    const errors: unknown[] = [];
    this.isRunning = true;
    for (let round = 0; this.pending.length > 0; round++) {
      // Without a limit, a trigger that always makes another change would run forever.
      if (round === MAX_ROUNDS) {
        errors.push(
          new RangeError(`KeyCollection: the after triggers went on making changes for ${MAX_ROUNDS} rounds`),
        );
        this.pending.length = 0;
      }
      for (const { element, isInsert } of this.pending.splice(0)) {
        for (const trigger of this.configuration[isInsert ? "afterInsert" : "afterDelete"]) {
          try {
            trigger(element);
          } catch (error) {
            if (errors.length === 0) errors.push(error);
          }
        }
      }
    }
    this.isRunning = false;
    if (errors.length > 0) throw errors[0];
  }
}
