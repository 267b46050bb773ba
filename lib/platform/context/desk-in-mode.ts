import { type Mode, readerInMode } from "@/lib/db/reader-in-mode";
import type { Desk } from "./desk";

/** The same desk, whose reads find only live or only test data. Its writes see everything, as they must. */
export function deskInMode(desk: Desk, mode: Mode): Desk {
  const { db } = desk;
  return {
    ...desk,
    db: {
      read: readerInMode(db.read, mode),
      snapshot: (work) => db.snapshot((reader) => work(readerInMode(reader, mode))),
      write: (work) => db.write(work),
      planListFilters: (list) => db.planListFilters(list),
      paymentsMatching: (words) => db.paymentsMatching(words),
      erasing: (work) => db.erasing(work),
      close: () => db.close(),
    },
  };
}
