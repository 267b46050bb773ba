import type { Cell } from "./cell";

export const FILE_FORMATS = ["csv", "xlsx"] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

/** A table to write. Rows come in slices, so that it is never in memory as a whole. */
export interface OutgoingTable {
  headers: string[];
  slices: AsyncIterable<Cell[][]> | Iterable<Cell[][]>;
}

export interface WriteOptions {
  /** Turkish Excel expects semicolons and decimal commas in a CSV file. */
  turkish: boolean;
  sheetName: string;
}
