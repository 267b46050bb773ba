import type { Desk } from "@/lib/platform/context/desk";
import { type SecondStep, withSecondStep } from "./with-second-step";

/** Completes a sign-in that waits for its code. */
export async function passTwoStep(
  desk: Desk,
  { sessionId, ...step }: SecondStep & { sessionId: string },
): Promise<void> {
  await withSecondStep(desk, step, (tx) =>
    tx.session.updateMany({ where: { id: sessionId, userId: step.actor.id }, data: { twoStepPassed: true } }),
  );
}
