import type { Role } from "@/lib/db/models";

/** The user whom an event is about, under the name that they had then. */
interface Subject {
  userId: string;
  name: string;
}

/** Without a user, the e-mail address that was typed is nobody's. It is not kept, since it may be a password. */
export interface FailedSignIn {
  userId: string | null;
  name: string | null;
  step: "password" | "code" | "confirmation" | "oidc";
  /** The client's network address, where it is known. */
  address: string | null;
}

export interface AccessAuditEvents {
  "user.created": Subject & { role: Role };
  "user.role_changed": Subject & { from: Role; to: Role };
  "user.deactivated": Subject;
  "user.reactivated": Subject;
  "user.link_issued": Subject & { purpose: "invitation" | "password_reset" };
  "user.link_mailed": AccessAuditEvents["user.link_issued"];
  /** `address` is the client's network address. */
  "user.reset_requested": Subject & { address: string };
  "user.password_set": Subject;
  "user.signed_in": Subject & { method: "password" | "oidc" | "demo" };
  "user.sign_in_failed": FailedSignIn;
  "user.locked_out": FailedSignIn;
  "user.two_step_enabled": Subject;
  "user.two_step_disabled": Subject;
  "user.recovery_code_used": Subject & { remaining: number };
  "user.recovery_codes_renewed": Subject;
  "access.two_step_required": { required: boolean };
}
