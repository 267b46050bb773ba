import { expect, test } from "vitest";
import { baseUrlSchema } from "@/lib/core/sending/settings-fields";
import { refuseTestKeysAtLiveAddress, requireKnownTestAddress, requireSettingsOfMode } from "./account-mode";
import { modeOf, PUBLISHED_ADDRESSES } from "./published-addresses";

// These are real hosts: nothing here may be handed to a connector.
const admin = { type: "user", id: "1", name: "Admin", role: "admin" } as const;
const offers = Object.values(PUBLISHED_ADDRESSES).flatMap((addresses) => Object.entries(addresses));

test.each(offers.filter(([mode]) => mode !== "shared"))(
  "the %s address %s makes only that kind",
  (mode, baseUrl) => {
    expect(baseUrlSchema.parse(baseUrl)).toBe(baseUrl);
    expect(modeOf({ baseUrl })).toBe(mode);
    expect(() => requireSettingsOfMode(mode === "test", { baseUrl })).not.toThrow();
    expect(() => requireSettingsOfMode(mode !== "test", { baseUrl })).toThrow("cannot use it");
    if (mode === "test") expect(() => requireKnownTestAddress(admin, { baseUrl })).not.toThrow();
  },
);

test.each([
  [{ baseUrl: PUBLISHED_ADDRESSES.paytalya?.shared, apiKey: " ptk_test_1" }, "test"],
  [{ baseUrl: PUBLISHED_ADDRESSES.paytalya?.shared, apiKey: "ptk_live_1" }, "live"],
  [{ baseUrl: " https://API.iyzipay.com./ " }, "live"],
  [{ baseUrl: "https://sandbox.provider.example", apiKey: "ptk_test_1" }, "live"],
  [{ baseUrl: "http://127.0.0.1:1" }, null],
  [{}, null],
])("%j is %s", (settings, mode) => {
  expect(modeOf(settings)).toBe(mode);
});

test("test keys are named as such at the live address, and only there", () => {
  const { live, test: sandbox } = PUBLISHED_ADDRESSES.iyzico ?? {};
  const check = (settings) => () => refuseTestKeysAtLiveAddress(settings);
  expect(check({ baseUrl: live, apiKey: "sandbox-1" })).toThrow("apiKey: This is a test key");
  expect(check({ baseUrl: live, apiKey: "1", secretKey: "sandbox-2" })).toThrow(
    "secretKey: This is a test key",
  );
  expect(check({ baseUrl: live, apiKey: "1", secretKey: "2" })).not.toThrow();
  expect(check({ baseUrl: sandbox, apiKey: "sandbox-1" })).not.toThrow();
});
