import { expect, test } from "vitest";
import { judgeFailure } from "./judge-failure";

test.each([
  ["550 5.1.1 <sender@example.com>: User unknown in relay recipient table", "recipient_refused"],
  ["550-5.2.1 This mailbox is disabled", "recipient_refused"],
  ["550 5.4.1 Recipient address rejected: Access denied", "recipient_refused"],
  ["550 No such user", "recipient_refused"],
  ["554 5.7.1 Relay access denied", "message_refused"],
  ["550 relay not permitted", "message_refused"],
  ["553 5.1.8 Sender address rejected", "message_refused"],
  ["550 5.4.5 Daily quota exceeded", "message_refused"],
  ["530 Authentication required", "message_refused"],
  ["450 4.2.0 Greylisted", "deferred"],
])("at the recipient's turn, %s is %s", (response, problem) => {
  expect(judgeFailure({ message: "", command: "RCPT TO", response }, true)).toBe(problem);
});
