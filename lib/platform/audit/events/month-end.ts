export interface MonthFacts {
  /** YYYY-MM */
  month: string;
  currency: string;
  test: boolean;
}

export interface MonthEndAuditEvents {
  /** `figures` are in minor units. */
  "month.closed": MonthFacts & { figures: Record<string, string> };
  "month.reopened": MonthFacts & { comment: string };
  "month.exported": MonthFacts;
}
