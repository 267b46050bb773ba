import { onTestFinished } from "vitest";
import type { Desk } from "@/lib/platform/context/desk";
import type { Environment } from "@/lib/platform/context/settings";
import { createTestPlace, type EmptyDeskOptions, openEmptyDesk } from "./open-empty-desk";
import { openTestDesk, type TestDesk, type TestDeskOptions } from "./open-test-desk";

/** A test desk that closes when the running test ends. */
export async function testDesk(options?: TestDeskOptions): Promise<TestDesk> {
  const opened = await openTestDesk(options);
  onTestFinished(() => opened.close());
  return opened;
}

/** An installation with no user and no partner. */
export async function emptyDesk(options?: EmptyDeskOptions): Promise<Desk> {
  const opened = await openEmptyDesk(options);
  onTestFinished(() => opened.close());
  return opened.desk;
}

/** The settings for a command to make an installation of its own, which is removed when the test ends. */
export async function testPlace(): Promise<Environment & { DATA_DIR: string }> {
  const place = await createTestPlace();
  onTestFinished(() => place.remove());
  return place.environment;
}
