export type SetupAuditEvents = Record<never, never>;
