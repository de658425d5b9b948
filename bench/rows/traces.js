import assert from "node:assert/strict";
import Rope from "jumprope";
import { CharBigList, CharGapList } from "typed-lists";
import { findTraces } from "../inputs.js";

function contenders(List, { startContent, endContent, patches }) {
  const result = (edited) => {
    if (endContent !== undefined) assert.equal(edited.toString(), endContent);
    return edited.toString();
  };
  const ours = () => {
    const text = new List(startContent);
    for (const [position, deleted, inserted] of patches) text.replaceRange(position, deleted, inserted);
    return text;
  };
  const theirs = () => {
    const rope = new Rope(startContent);
    for (const [position, deleted, inserted] of patches) {
      if (deleted > 0) rope.del(position, deleted);
      if (inserted !== "") rope.insert(position, inserted);
    }
    return rope;
  };
  return [
    { run: ours, result },
    { run: theirs, result },
  ];
}

export function traceRows(folder) {
  const kinds = [
    ["gap", CharGapList, true],
    ["big", CharBigList],
  ];
  return kinds.flatMap(([kind, List, isCharted]) =>
    Object.entries(findTraces(folder)).map(([name, load]) => ({
      name: `${kind} editing trace, ${name}`,
      peer: "jumprope",
      mean: { name: `${kind} editing traces, geometric mean`, isCharted, isListed: true },
      section: "Whole jobs",
      isFixedSize: true,
      contenders: () => contenders(List, load()),
    })),
  );
}
