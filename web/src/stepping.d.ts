// The bundle of stepping/viewer.ts, which the page fetches when it is first needed.
export * from "./stepping/viewer.js";
