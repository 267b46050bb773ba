import { invalidField } from "@/lib/base/errors/app-error";
import type { Settings } from "@/lib/core/sending/account-settings";
import type { Actor } from "@/lib/platform/permissions/actor";

/** From the providers' own documents. PayPorter publishes no address, and Paytalya tells by the key's prefix. */
const LIVE_HOSTS = ["api.iyzipay.com", "api.paynet.com.tr", "api.finrota.com"];
const TEST_HOSTS = ["sandbox-api.iyzipay.com", "pts-api.paynet.com.tr", "pgw.netahsilatdemo.com"];

const PAYTALYA_HOST = "gateway.paytalya.com";
/** Out of reach unless the operator has allowed it in OUTBOUND_ALLOWED_RANGES. */
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function hostOf({ baseUrl }: Settings): string {
  return baseUrl && URL.canParse(baseUrl) ? new URL(baseUrl).hostname.replace(/\.+$/, "") : "";
}

/** Any other address may lead to a live system, and one admin's word must not put the sandbox mark on that. */
export function requireKnownTestAddress(actor: Actor, settings: Settings): void {
  const host = hostOf(settings);
  if (actor.type === "system" || host === "" || THIS_MACHINE.test(host)) return;
  if ([...TEST_HOSTS, PAYTALYA_HOST].includes(host)) return;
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
  if ((test ? LIVE_HOSTS : TEST_HOSTS).includes(hostOf(settings))) throw invalidField("baseUrl", message);
  const isWrongKey = test
    ? settings.apiKey?.startsWith("ptk_live_")
    : settings.apiKey?.startsWith("ptk_test_") && hostOf(settings) === PAYTALYA_HOST;
  if (isWrongKey) throw invalidField("apiKey", message);
}
