export interface InstallationAuditEvents {
  "installation.restored": Record<never, never>;
  /** Recorded in the SQLite file that was left behind. */
  "installation.moved": Record<never, never>;
}
