// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { BooleanBigList } from "./boolean-big-list.js";
export { BooleanGapList } from "./boolean-gap-list.js";
