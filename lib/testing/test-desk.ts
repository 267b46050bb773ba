import { onTestFinished } from "vitest";
import { openTestDesk, type TestDesk, type TestDeskOptions } from "./open-test-desk";

/** A test desk that closes when the running test ends. */
export async function testDesk(options?: TestDeskOptions): Promise<TestDesk> {
  const opened = await openTestDesk(options);
  onTestFinished(() => opened.close());
  return opened;
}
