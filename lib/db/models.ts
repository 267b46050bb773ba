export * from "./generated/sqlite/enums";
export type * from "./generated/sqlite/client";
