// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { BigUint64BigList } from "./biguint64-big-list.js";
export { BigUint64GapList } from "./biguint64-gap-list.js";
