interface FileFacts {
  /** Null in the events of release 0.1.0 for an import from the command line. */
  fileId: string | null;
  fileName: string;
}

/** `added` rows became payments or refunds, `known` ones were there already. */
interface RowCounts {
  added: number;
  known: number;
  failed: number;
}

export interface FileAuditEvents {
  /** `rows` are about to be recorded as payments, or requested as refunds. */
  "file.confirmed": FileFacts & { kind: "payments" | "refunds"; rows: number };
  "file.imported": FileFacts & RowCounts & { partnerName: string; updated?: number };
  /** `retired` of its payments were untouched, and `kept` were not. */
  "file.undone": FileFacts & { retired: number; kept: number; comment: string };
  "file.requested": FileFacts & RowCounts;
  "file.stopped": FileFacts & { added: number; left: number };
  "file.reconciled": FileFacts & {
    accountName: string;
    from: string;
    to: string;
    matched: number;
    differences: number;
  };
  "file.difference_dismissed": FileFacts & { reference: string; note: string };
  /** `filter` is the list's query string. */
  "file.exported": {
    list: "payments" | "refunds" | "audit" | "reconciliation";
    format: "csv" | "xlsx";
    filter: string;
  };
}
