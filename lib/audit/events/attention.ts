export type AttentionAuditEvents = Record<never, never>;
