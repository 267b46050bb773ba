export type FileAuditEvents = Record<never, never>;
