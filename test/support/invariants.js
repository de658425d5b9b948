import assert from "node:assert/strict";

function checkRing({ _length, _slots, _head, _gapIndex, _gapSize, _storage, _type }) {
  assert.ok(_gapSize >= 0 && _length + _gapSize <= _slots, "the elements and the gap fit in the ring");
  assert.ok(_head >= 0 && _head < Math.max(_slots, 1), "the head is in the ring");
  assert.ok(_gapSize === 0 || (_gapIndex > 0 && _gapIndex < _length), "an open gap has elements on both sides");
  assert.ok(_storage.byteLength * 8 >= _slots * _type.bits, "the storage holds the ring");
}

function checkTree({ _tree, _length }) {
  // Settling a copy of the cursor would write to the real nodes, so its pending growth is allowed for instead.
  const pending = _tree.leaf === null ? 0 : _tree.to - _tree.from - _tree.leaf.size;
  const { root, blockSize, fanOut, owner } = _tree;
  assert.equal((root?.size ?? 0) + pending, _length);
  if (root === null) return;
  assert.ok(root.height === 0 || root.children.length > 1, "the root is not a chain");
  const seen = new Set();
  const visit = (node, isLeftmost, isRightmost) => {
    const isEdge = isLeftmost || isRightmost;
    assert.ok(!seen.has(node) || node.owner !== owner, "a node that stands in two places is not writable");
    if (seen.has(node) && node.height > 1) return;
    seen.add(node);
    const isCursor = node === _tree.leaf;
    const fill = node.height === 0 ? node.size + (isCursor ? pending : 0) : node.children.length;
    const most = node.height === 0 ? blockSize : fanOut;
    assert.ok(fill <= most && fill >= (isEdge ? 1 : most * 0.375), `a node holds ${fill} of ${most}`);
    if (node.height === 0) {
      const start = isCursor ? _tree.from + _tree.offset : node.start;
      assert.ok(start >= 0 && start + fill <= node.slots && node.slots <= blockSize, "a block is within its storage");
      return;
    }
    let size = 0;
    for (const [position, child] of node.children.entries()) {
      size += child.size;
      assert.ok(child.height === node.height - 1 && node.ends[position] === size, "heights and counts add up");
      visit(child, isLeftmost && position === 0, isRightmost && position === node.children.length - 1);
    }
    assert.equal(node.size, size);
  };
  visit(root, true, true);
}

/** The invariants that docs/design.md lists. It only reads, so it does not tidy away a state that hides a fault. */
export function checkInvariants(list) {
  if (list._tree) checkTree(list);
  else checkRing(list);
}

export function assertHolds(list, values) {
  checkInvariants(list);
  assert.deepEqual(list.toArray(), values);
}
