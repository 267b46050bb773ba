/** An earlier event whose details were erased, with the hash of what it says now. */
export interface BlankedEvent {
  seq: number;
  hash: string;
}

/** None of them says who the customer was. */
export interface PersonalDataAuditEvents {
  /** `blanked` are the events that named the customer without being about one of their payments. */
  "customer.erased": { payments: number; blanked: BlankedEvent[] };
  "customer.exported": { payments: number };
  /** Null is no retention period. */
  "business.retention_changed": { months: number | null };
}
