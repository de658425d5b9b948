import assert from "node:assert/strict";

function checkRing({ slots, head, gapIndex, gapSize, directEnd, storage, type }, length) {
  assert.equal(directEnd, gapSize === 0 ? slots : 0, "elements are read directly only without a gap");
  assert.ok(gapSize >= 0 && length + gapSize <= slots, "the elements and the gap fit in the ring");
  assert.ok(head >= 0 && head < Math.max(slots, 1), "the head is in the ring");
  assert.ok(gapSize === 0 || (gapIndex > 0 && gapIndex < length), "an open gap has elements on both sides");
  assert.ok(storage.byteLength * 8 >= slots * type.bits, "the storage holds the ring");
}

function checkTree(tree, length) {
  const { root, blockSize, fanOut, owner, front, back, inner } = tree;
  const held = new Set([front, back, inner].filter((leaf) => leaf.slots > 0));
  // Settling would write to the real nodes, so the growth that the branches do not yet know of is allowed for instead.
  const pending = root?.height > 0 ? [...held].reduce((total, leaf) => total + leaf.size - leaf.counted, 0) : 0;
  assert.equal((root?.size ?? 0) + pending, length);
  assert.ok(tree.access < 2 || held.has(tree.leaf), "the cursor resizes only a held leaf");
  assert.ok(tree.access < 1 || (tree.leaf.owner === owner && tree.leaf.summary === null), "it writes only to its own");
  if (root === null) return;
  assert.ok(root.height === 0 || root.children.length > 1, "the root is not a chain");
  const seen = new Set();
  const visit = (node, isLeftmost, isRightmost, isPathOwn) => {
    const isEdge = isLeftmost || isRightmost;
    assert.ok(!seen.has(node) || node.owner !== owner, "a node that stands in two places is not writable");
    assert.ok(!seen.has(node) || tree.mayRepeat, "the tree knows that it repeats");
    const isKnown = seen.has(node);
    seen.add(node);
    const fill = node.height === 0 ? node.size : node.children.length;
    const most = node.height === 0 ? blockSize : fanOut;
    assert.ok(
      fill <= most && fill >= (node === root ? 0 : isEdge ? 1 : most * 0.375),
      `a node holds ${fill} of ${most}`,
    );
    if (node.height === 0) {
      assert.ok(
        node.start >= 0 && node.start + fill <= node.slots && node.slots <= blockSize,
        "a block is within its storage",
      );
      if (!held.has(node)) assert.equal(node.counted, node.size);
      else {
        assert.ok(isPathOwn && node.owner === owner, "a held leaf and its path are the tree's own");
        assert.ok((node !== front || isLeftmost) && (node !== back || isRightmost), "the held ends are the ends");
      }
      return;
    }
    if (isKnown) return;
    let size = 0;
    for (const [position, child] of node.children.entries()) {
      assert.ok(node.summary === null || child.summary !== null, "a summary rests on those below it");
      size += child.counted ?? child.size;
      assert.ok(child.height === node.height - 1 && node.ends[position] === size, "heights and counts add up");
      const isLast = position === node.children.length - 1;
      visit(child, isLeftmost && position === 0, isRightmost && isLast, isPathOwn && node.owner === owner);
    }
    assert.equal(node.size, size);
  };
  visit(root, true, true, true);
  assert.ok(
    [...held].every((leaf) => seen.has(leaf)),
    "held leaves are in the tree",
  );
}

/** The invariants that docs/design.md lists. It only reads, so it does not tidy away a state that hides a fault. */
export function checkInvariants({ _store, length }) {
  if (_store.kind === "Big") checkTree(_store, length);
  else checkRing(_store, length);
}

export function assertHolds(list, values) {
  checkInvariants(list);
  assert.deepEqual(list.toArray(), values);
}
