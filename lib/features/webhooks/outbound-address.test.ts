import { describe, expect, test } from "vitest";
import { guardedLookup } from "./guarded-lookup";
import { isAllowedAddress } from "./outbound-address";
import { outboundUrlSchema } from "./outbound-url";

// Nothing here opens a connection or resolves a name.

describe("an address", () => {
  test.each([
    ...["0.0.0.0", "10.1.2.3", "100.64.0.1", "127.0.0.1", "127.255.255.254", "169.254.0.1", "172.16.0.1"],
    ...["172.31.255.255", "192.0.0.8", "192.168.1.1", "198.18.0.1", "224.0.0.1", "255.255.255.255"],
    ...["::", "::1", "fe80::1", "fe80::1%eth0", "fc00::1", "fd12::1", "fec0::1", "ff02::1", "2001:db8::1"],
    ...["::ffff:10.0.0.1", "::ffff:7f00:1", "::10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::", "2001::1"],
    ...["", "example.com"],
  ])("%j is refused", (address) => {
    expect(isAllowedAddress(address, [])).toBe(false);
  });

  test.each([
    "9.255.255.255",
    "11.0.0.0",
    "100.128.0.0",
    "172.15.255.255",
    "172.32.0.0",
    "223.255.255.255",
    "2a00::1",
  ])("%s is public", (address) => expect(isAllowedAddress(address, [])).toBe(true));

  test("is allowed by a range, and its neighbours are not", () => {
    const addresses = ["10.1.0.5", "10.2.0.5", "::1", "127.0.0.1"];
    expect(addresses.map((address) => isAllowedAddress(address, ["10.1.0.0/16", "::1"]))).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });
});

describe("a name", () => {
  const lookUp = (addresses: string[], all: boolean, ranges: string[] = []) =>
    new Promise((resolve) => {
      const found = addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));
      guardedLookup(ranges, async () => found)("shop.example.com", { all }, (error, answer) =>
        resolve(error?.message ?? answer),
      );
    });

  test("gives the socket only its allowed addresses", async () => {
    expect(await lookUp(["10.0.0.1", "11.0.0.1", "::1"], true)).toEqual([{ address: "11.0.0.1", family: 4 }]);
    expect(await lookUp(["10.0.0.1", "11.0.0.1"], false)).toBe("11.0.0.1");
    expect(await lookUp(["10.0.0.1"], false, ["10.0.0.0/8"])).toBe("10.0.0.1");
  });

  test.each([true, false])("is refused when it has no other than private ones (all: %s)", async (all) => {
    expect(await lookUp(["192.168.0.1", "::1"], all)).toBe("192.168.0.1 is a private address");
  });
});

describe("a URL", () => {
  const faultOf = (url: string, ranges: string[] = []) =>
    outboundUrlSchema({ OUTBOUND_ALLOWED_RANGES: ranges }).safeParse(url).error?.issues[0]?.message;

  test.each([
    "http://127.1/",
    "http://2130706433/",
    "http://0x7f.0.0.1/",
    "http://017700000001/",
    "https://[::ffff:10.0.0.1]/",
    "http://[::1]:8080/",
  ])("%s is a private address, however it is spelt", (url) =>
    expect(faultOf(url)).toBe("Must not be a private address"),
  );

  test.each([
    "",
    "example.com/hook",
    "ftp://example.com",
    "https://",
    "https://example.com/a b",
    "https://example.com/\u0000",
  ])("%j is not a web address", (url) => expect(faultOf(url)).toMatch(/full address/));

  test("holds no password and has a length limit", () => {
    expect(faultOf("https://user:word@example.com/")).toMatch(/user name or password/);
    expect(faultOf(`https://example.com/${"a".repeat(2000)}`)).toMatch(/2000/);
  });

  test("may be public, or in an allowed range", () => {
    expect(faultOf("https://example.com/hook?token=1")).toBeUndefined();
    expect(faultOf("http://10.0.0.5:8080/", ["10.0.0.0/24"])).toBeUndefined();
  });
});
