import type { FileStatus } from "@/lib/db/models";

/** Every change of status that can happen to a file: for each event, from which status to which. */
export const TRANSITIONS = {
  uploaded: { uploading: "reading" },
  /** A person has to look at its columns, or answer a question. */
  asked: { reading: "columns", checking: "columns" },
  answered: { columns: "checking", preview: "checking" },
  /** Another sheet or encoding was chosen. */
  started_over: { columns: "reading", preview: "reading" },
  checked: { reading: "preview", checking: "preview" },
  failed: { reading: "failed", checking: "failed" },
  confirmed: { preview: "running" },
  /** A statement has no rows to carry out. */
  reconciled: { preview: "done" },
  finished: { running: "done" },
  stopped: { running: "stopped" },
  /** An import from the command line stands as stopped until its end, as it would after a crash. */
  finished_at_once: { stopped: "done" },
  undone: { done: "running", stopped: "running" },
  discarded: {
    uploading: "discarded",
    reading: "discarded",
    columns: "discarded",
    checking: "discarded",
    preview: "discarded",
    failed: "discarded",
  },
  /** Its time is up. A file that is running has no such time. */
  expired: {
    uploading: "discarded",
    reading: "discarded",
    columns: "discarded",
    checking: "discarded",
    preview: "discarded",
    failed: "discarded",
    done: "discarded",
    stopped: "discarded",
  },
} as const satisfies Record<string, Partial<Record<FileStatus, FileStatus>>>;

export type FileEventName = keyof typeof TRANSITIONS;

export function statusAfter(status: FileStatus, event: FileEventName): FileStatus | undefined {
  const row: Partial<Record<FileStatus, FileStatus>> = TRANSITIONS[event];
  return row[status];
}

export const UNCONFIRMED: FileStatus[] = ["uploading", "reading", "columns", "checking", "preview"];
