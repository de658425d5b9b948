/** The union and the intersection of any number of sets. */
import { AND } from "../core/bits/logic.js";
import type { Backing } from "./backing.js";
import { DenseMembers } from "./dense.js";
import { SparseMembers } from "./sparse.js";
import { uniteSets } from "./tree/union.js";

/** The result is sparse if any input is. */
export function unionOf(sets: readonly Backing[]): Backing {
  const dense = DenseMembers.unionOf(sets.filter((set) => set instanceof DenseMembers));
  const sparse = sets.filter((set) => set instanceof SparseMembers);
  if (sparse.length === 0) return dense;
  const cursors = sparse.map((set) => set.copy().containers());
  return new SparseMembers(dense.withContainers((cursor) => uniteSets([cursor, ...cursors])));
}

/** The result is of the first input's kind. There must be at least one input. */
export function intersectionOf(sets: readonly Backing[]): Backing {
  const [smallest, ...others] = [...sets].sort((a, b) => a.size - b.size);
  const common = others.length > 0 ? smallest.combined(AND, others[0]) : smallest.copy();
  for (let at = 1; at < others.length && common.size > 0; at++) common.combine(AND, others[at]);
  if (sets[0] instanceof SparseMembers) return SparseMembers.from(common);
  return common instanceof DenseMembers ? common.trimmed() : DenseMembers.from(common);
}
