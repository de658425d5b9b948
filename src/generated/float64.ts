// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Float64BigList } from "./float64-big-list.js";
export { Float64GapList } from "./float64-gap-list.js";
