// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { CharBigList } from "./char-big-list.js";
export { CharGapList } from "./char-gap-list.js";
