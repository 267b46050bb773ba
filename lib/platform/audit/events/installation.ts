export interface InstallationAuditEvents {
  "installation.restored": Record<never, never>;
  "installation.key_rotated": { oldKeyId: string; newKeyId: string };
  "mail.resent": { mailId: string };
  "mail.stopped": { mailId: string };
  /** Recorded in the SQLite file that was left behind. */
  "installation.moved": Record<never, never>;
}
