// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { BigInt64BigList } from "./bigint64-big-list.js";
export { BigInt64GapList } from "./bigint64-gap-list.js";
