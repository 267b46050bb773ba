import { invalidField } from "@/lib/base/errors/app-error";
import type { Settings } from "@/lib/core/sending/account-settings";
import type { Actor } from "@/lib/platform/permissions/actor";
import { kindOfAddress } from "./published-addresses";

/** Any other address may lead to a live system, and one admin's word must not put the sandbox mark on that. */
export function requireKnownTestAddress(actor: Actor, settings: Settings): void {
  if (actor.type === "system" || !["live", "unknown"].includes(kindOfAddress(settings.baseUrl))) return;
  throw invalidField(
    "baseUrl",
    "This is not a known test system, so the operator must add the account at the command line",
  );
}

export function otherModeMessage(test: boolean): string {
  return test
    ? "This belongs to the live system of the provider, so a test account cannot use it"
    : "This belongs to the test system of the provider, so a live account cannot use it";
}

/** Refuses settings that are known to lead to a provider's live system for a test account, and the reverse. */
export function requireSettingsOfMode(test: boolean, settings: Settings): void {
  const message = otherModeMessage(test);
  const kind = kindOfAddress(settings.baseUrl);
  if (kind === (test ? "live" : "test")) throw invalidField("baseUrl", message);
  const isWrongKey = test
    ? settings.apiKey?.startsWith("ptk_live_")
    : settings.apiKey?.startsWith("ptk_test_") && kind === "shared";
  if (isWrongKey) throw invalidField("apiKey", message);
}

/** iyzico's test keys carry a prefix, so this mistake can be named before any key is sent. */
export function refuseTestKeysAtLiveAddress(settings: Settings): void {
  if (kindOfAddress(settings.baseUrl) !== "live") return;
  const field = ["apiKey", "secretKey"].find((name) => settings[name]?.startsWith("sandbox-"));
  if (field)
    throw invalidField(field, "This is a test key, so choose the test address or enter your live keys");
}
