import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { replaceRecoveryCodes } from "./authenticator";
import { subjectOf } from "./users";
import { type SecondStep, withSecondStep } from "./with-second-step";

export function renewRecoveryCodes(desk: Desk, step: SecondStep): Promise<string[]> {
  const { actor } = step;
  return withSecondStep(desk, step, (tx) => {
    recordAudit(tx, {
      type: "user.recovery_codes_renewed",
      actor,
      at: desk.clock.now(),
      data: subjectOf(actor),
    });
    return replaceRecoveryCodes(tx, actor.id);
  });
}
