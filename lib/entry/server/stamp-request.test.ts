import { expect, test } from "vitest";
import { addressMatcher } from "@/lib/base/text/address-ranges";
import { clientAddressOf } from "./stamp-request";

test.each([
  ["no proxy is configured", [], "10.0.0.1", "198.51.100.7", "10.0.0.1"],
  ["the peer is not a proxy of ours", ["10.0.0.0/8"], "203.0.113.5", "198.51.100.7", "203.0.113.5"],
  ["our proxy forwards", ["10.0.0.0/8"], "10.0.0.1", "198.51.100.7", "198.51.100.7"],
  [
    "the client wrote a hop of its own",
    ["10.0.0.0/8"],
    "::ffff:10.0.0.1",
    "192.0.2.1, 198.51.100.7, 10.0.0.2",
    "198.51.100.7",
  ],
  ["the header holds no address", ["10.0.0.1"], "10.0.0.1", "unknown", "10.0.0.1"],
])("the client's address when %s", (_, proxies, peer, forwardedFor, address) => {
  expect(clientAddressOf(peer, forwardedFor, addressMatcher(proxies))).toBe(address);
});
