// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Int16BigList } from "./int16-big-list.js";
export { Int16GapList } from "./int16-gap-list.js";
