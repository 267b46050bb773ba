import { SECOND_MS } from "@/lib/base/calendar/clock";
import { parseInput } from "@/lib/base/errors/app-error";
import type { ConnectionTest, Connector } from "@/lib/core/sending/connector";
import type { Desk } from "@/lib/platform/context/desk";

const TEST_DEADLINE_MS = 15 * SECOND_MS;

/** Tries settings, saved or not, against their provider. Refuses incomplete ones. Moves no money. */
export async function testConnection(
  desk: Desk,
  connector: Connector,
  givenSettings: unknown,
): Promise<ConnectionTest> {
  const settings = parseInput(connector.settingsSchema, givenSettings);
  const deadline = new AbortController();
  const cancelTimer = desk.clock.setTimer(TEST_DEADLINE_MS, () => deadline.abort());
  try {
    return await connector.testConnection({ desk, settings, signal: deadline.signal });
  } finally {
    cancelTimer();
  }
}
