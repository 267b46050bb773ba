import fc from "fast-check";
import { expect, test } from "vitest";
import { returnPath, signInPath } from "./return-path";

test("a page of ours is returned to with its filters", () => {
  expect(signInPath("/refunds?mine=true&_rsc=abc")).toBe("/sign-in?next=%2Frefunds%3Fmine%3Dtrue");
});

test.each([
  "https://example.com/a",
  "//example.com",
  "/\\example.com",
  "/.//example.com",
  "/\t/example.com",
  "javascript:1",
  "/sign-in",
  "/api/health",
  undefined,
])("%j leads to the overview", (wish) => expect(returnPath(wish)).toBe("/"));

test("no text leads to another site", () => {
  const piece = fc.constantFrom(
    "/",
    "\\",
    ".",
    "..",
    "\t",
    "%2f",
    "@",
    ":",
    "?",
    "http:",
    "here.invalid",
    "example.com",
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(new URL(returnPath(pieces.join("")), "https://desk.example").origin).toBe(
        "https://desk.example",
      );
    }),
    { numRuns: 2000 },
  );
});
