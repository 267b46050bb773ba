import type { Role } from "@/lib/db/models";

export interface AccessAuditEvents {
  "user.created": { userId: string; name: string; role: Role };
  "user.password_set": { userId: string; name: string };
}
