import { BATCH_ROWS, forEachBatch, integerBatches } from "../batches.js";

/** The group number of each row. Each batch is stored in the narrowest type, because fresh memory is slow to touch. */
export class GroupIds {
  private readonly batches: (Uint8Array | Uint16Array | Int32Array)[] = [];

  /** `length` is the number of rows. */
  constructor(readonly length: number) {}

  /** Stores the ids of the next batch of rows. All of them are less than `groupCount`. */
  append(ids: Int32Array, count: number, groupCount: number): void {
    const Narrowest = groupCount <= 2 ** 8 ? Uint8Array : groupCount <= 2 ** 16 ? Uint16Array : Int32Array;
    this.batches.push(new Narrowest(count === BATCH_ROWS ? ids : ids.subarray(0, count)));
  }

  /** Copies the ids of the batch that starts at `row`. */
  copyBatch(row: number, target: Int32Array | Uint32Array, to = 0): void {
    target.set(this.batches[row / BATCH_ROWS], to);
  }

  /** Lends the ids of each batch in turn to `visit`, which may overwrite them. */
  forEachBatch(visit: (ids: Int32Array, count: number, row: number) => void): void {
    integerBatches.lend((ids) =>
      forEachBatch(0, this.length, (row, count) => {
        this.copyBatch(row, ids);
        visit(ids, count, row);
      }),
    );
  }
}

/** Which rows belong together. */
export interface Grouping {
  readonly ids: GroupIds;
  /** The first row of each group. Its length is the number of groups. */
  readonly firstRows: Int32Array;
}

/** Returns where each group would start if the rows were sorted by group, and finally the number of rows. */
export function startsOfGroups({ ids, firstRows }: Grouping): Int32Array {
  const starts = new Int32Array(firstRows.length + 1);
  ids.forEachBatch((batch, count) => {
    for (let at = 0; at < count; at++) starts[batch[at] + 1]++;
  });
  for (let group = 0; group < firstRows.length; group++) starts[group + 1] += starts[group];
  return starts;
}

/** Returns the row numbers, sorted by group. */
export function rowsInGroupOrder({ ids }: Grouping, starts: Int32Array): Int32Array {
  const rows = new Int32Array(ids.length);
  const ends = starts.slice();
  ids.forEachBatch((batch, count, row) => {
    for (let at = 0; at < count; at++) rows[ends[batch[at]]++] = row + at;
  });
  return rows;
}

function replaceIds(ids: Int32Array, count: number, newIds: Int32Array): void {
  for (let at = 0; at < count; at++) ids[at] = newIds[ids[at]];
}

/** Returns the grouping in which group `i` is the present group `order[i]`. */
export function renumbered(grouping: Grouping, order: Uint32Array): Grouping {
  const newIds = new Int32Array(order.length);
  const firstRows = new Int32Array(order.length);
  for (let id = 0; id < order.length; id++) {
    newIds[order[id]] = id;
    firstRows[id] = grouping.firstRows[order[id]];
  }
  const ids = new GroupIds(grouping.ids.length);
  grouping.ids.forEachBatch((batch, count) => {
    replaceIds(batch, count, newIds);
    ids.append(batch, count, order.length);
  });
  return { ids, firstRows };
}
