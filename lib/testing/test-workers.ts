import { availableParallelism } from "node:os";

/** One for each core. More than four would outgrow the connections of the test PostgreSQL. */
export const WORKERS = Math.min(availableParallelism(), 4);

export const V8_FLAGS = [
  // As in bin/refund-desk.js: optimising Prisma's query compiler costs more than it saves.
  "--no-wasm-dynamic-tiering",
  "--no-wasm-tier-up",
];
