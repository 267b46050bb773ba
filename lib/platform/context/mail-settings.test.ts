import { expect, test } from "vitest";
import { readSettings } from "./settings";

const GOOD = {
  SMTP_URL: "smtp://mail.example.com",
  MAIL_FROM: "refunds@example.com",
  PUBLIC_URL: "https://refunds.example.com",
};
const read = (settings) => readSettings({ ...GOOD, ...settings }, "data");

test.each([
  ["smtp://me:pw@mail.example.com", { port: 587, tls: "required" }],
  ["smtp://me:pw@127.0.0.1.example.com:25", { tls: "required" }],
  ["smtp://me:pw@10.0.0.5:25", { tls: "required" }],
  ["smtps://me:pw@mail.example.com/", { port: 465, tls: "implicit" }],
  ["smtp://relay.example.com:25", { tls: "offered" }],
  ["smtp://me:pw@localhost:25", { host: "127.0.0.1", tls: "none" }],
  ["smtp://[::1]:25", { host: "::1", tls: "none" }],
  [
    "smtp://me@example.com:p@s:s%23ş@mail.example.com",
    { host: "mail.example.com", login: { user: "me@example.com", pass: "p@s:s#ş" } },
  ],
])("%s is understood", (SMTP_URL, server) => {
  expect(read({ SMTP_URL }).SMTP_URL).toMatchObject(server);
});

test.each([
  [{ SMTP_URL: "me:hunter2@mail.example.com" }, "SMTP_URL must start with smtp://"],
  [{ SMTP_URL: "smtp://me:hunter2#x@mail.example.com" }, "%23"],
  [{ SMTP_URL: "smtp://me:12#hunter2@mail.example.com" }, "%23"],
  [{ SMTP_URL: "smtp://me:a@hunter2/b@mail.example.com" }, "%2F"],
  [{ SMTP_URL: "smtp://me:hunter2%@mail.example.com" }, "a % that starts no code"],
  [{ SMTP_URL: "smtp://me:hunter2@mail.example.com?ignoreTLS=true" }, "nothing after the port"],
  [{ SMTP_URL: "smtp://hunter2@mail.example.com" }, "both a user name and a password"],
  [{ SMTP_URL: "smtp://me:hunter2@mail.example.com:465" }, "smtps:// for port 465"],
  [{ SMTP_URL: "smtps://me:hunter2@mail.example.com:587" }, "smtp:// for ports 587"],
  [{ SMTP_URL: "" }, "SMTP_URL is needed with MAIL_FROM"],
  [{ MAIL_FROM: "" }, "MAIL_FROM is needed"],
  [{ MAIL_FROM: "a@example.com, b@example.com" }, "MAIL_FROM must be one address"],
  [{ MAIL_FROM: "Shop\r\nBcc: b <a@example.com>" }, "MAIL_FROM must be one address"],
  [{ PUBLIC_URL: "" }, "PUBLIC_URL is needed with SMTP_URL"],
])("%o is refused with one cause, and without the password", (settings, cause) => {
  expect(() => read(settings)).toThrow(cause);
  expect(() => read(settings)).toThrow(/^Wrong settings:\n(?!.*hunter2).*$/);
});

test("the sender may have a name", () => {
  expect(read({ MAIL_FROM: '"Örnek, A.Ş." <iade@example.com>' }).MAIL_FROM).toEqual({
    name: "Örnek, A.Ş.",
    address: "iade@example.com",
  });
});
