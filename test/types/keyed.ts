import { KeyCollection } from "typed-lists/keyed";
import { typeOf } from "./expect.js";

interface Part {
  id: number;
  name: string;
  size: [number, number];
  sold?: Date;
}

const builder = KeyCollection.builder<Part>()
  .key("id", (part) => part.id, { unique: true })
  .key("name", (part) => part.name)
  .key("size", (part) => part.size, { sorted: (a, b) => a[0] - b[0] || a[1] - b[1], unique: true })
  .key("sold", (part) => part.sold, { sorted: true, nullable: true });
const parts = builder.orderBy("sold").build();

typeOf(parts.getByKey("id", 7)).is<Part | undefined>(true);
typeOf(parts.getAllKeys("sold")).is<(Date | undefined)[]>(true);
typeOf([...parts.filter(Boolean).rangeByKey("size", [1, 2])]).is<Part[]>(true);
typeOf(parts.asMap("id")).is<ReadonlyMap<number, Part>>(true);

// @ts-expect-error: no such key
parts.getByKey("price", 7);
// @ts-expect-error: the key is a number
parts.getByKey("id", "7");
// @ts-expect-error: the bound is a date
parts.rangeByKey("sold", 7);
// @ts-expect-error: not sorted
parts.rangeByKey("id", 1, 2);
// @ts-expect-error: not sorted
builder.orderBy("name");
// @ts-expect-error: not unique
parts.asMap("name");
// @ts-expect-error: not unique
parts.putByKey("sold", { id: 1, name: "", size: [0, 0] });
// @ts-expect-error: pairs have no natural order
builder.key("again", (part) => part.size, { sorted: true });
// @ts-expect-error: only a builder makes one
new KeyCollection();
