import "server-only";
import { isIP } from "node:net";
import { z } from "zod";
import { mailFromSchema, smtpUrlSchema } from "./mail-settings";

export type Environment = Record<string, string | undefined>;

function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, message)
    .transform(Number)
    .pipe(z.int().min(min, message).max(max, message));
}

function isAddressRange(range: string): boolean {
  const [address = "", prefix, extra] = range.split("/");
  const bits = isIP(address) === 4 ? 32 : 128;
  const prefixFits = prefix === undefined || (/^\d{1,3}$/.test(prefix) && Number(prefix) <= bits);
  return isIP(address) !== 0 && prefixFits && extra === undefined;
}

const addressRanges = z
  .string()
  .transform((text) => text.split(",").map((range) => range.trim()))
  .refine((ranges) => ranges.every(isAddressRange), "must list addresses or ranges, such as 10.0.0.0/8,::1");

const webAddress = z.url({ protocol: /^https?$/, abort: true, error: "must be an http or https URL" });
const longSecret = z.string().min(32, "must have at least 32 characters");

const settingsSchema = z
  .object({
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "must start with postgres://; leave it unset for SQLite")
      .optional(),
    PUBLIC_URL: webAddress
      .refine(
        (url) => new URL(url).href === `${new URL(url).origin}/`,
        "must have no path, query or password",
      )
      .transform((url) => new URL(url).origin)
      .optional(),
    TRUSTED_PROXIES: addressRanges.default([]),
    OUTBOUND_ALLOWED_RANGES: addressRanges.default([]),
    API_RATE_LIMIT: wholeNumber(0, 1_000_000).default(200),
    LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
    LOG_RETENTION_DAYS: wholeNumber(7, 3650).default(90),
    METRICS_TOKEN: longSecret.optional(),
    ENCRYPTION_KEY: z
      .string()
      .regex(/^[0-9a-f]{64}$/i, "must be 64 hexadecimal digits")
      .optional(),
    SESSION_SECRET: longSecret.optional(),
    OIDC_ISSUER: webAddress.optional(),
    OIDC_CLIENT_ID: z.string().optional(),
    OIDC_CLIENT_SECRET: z.string().optional(),
    SMTP_URL: smtpUrlSchema.optional(),
    MAIL_FROM: mailFromSchema.optional(),
  })
  .superRefine(({ SMTP_URL, MAIL_FROM, PUBLIC_URL }, context) => {
    const need = (name: string, message: string): void =>
      context.addIssue({ code: "custom", path: [name], message });
    if (MAIL_FROM && !SMTP_URL) need("SMTP_URL", "is needed with MAIL_FROM");
    if (SMTP_URL && !MAIL_FROM) need("MAIL_FROM", "is needed with SMTP_URL");
    if (SMTP_URL && !PUBLIC_URL) need("PUBLIC_URL", "is needed with SMTP_URL, for the links in e-mails");
  })
  .superRefine((settings, context) => {
    const names = ["OIDC_ISSUER", "OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET"] as const;
    const missing = names.filter((name) => settings[name] === undefined);
    if (missing.length === names.length) return;
    for (const name of missing) {
      context.addIssue({ code: "custom", path: [name], message: "is needed with the other OIDC settings" });
    }
  });

/** The operator's settings, under the names that they have in the environment. */
export type Settings = z.output<typeof settingsSchema> & { DATA_DIR: string };

/** Names each wrong setting, but never its value, which may be a secret. */
export function readSettings(environment: Environment, dataDir: string): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ""));
  const result = settingsSchema.safeParse(given);
  if (result.success) return { ...result.data, DATA_DIR: dataDir };
  const lines = result.error.issues.map((issue) => `  ${String(issue.path[0])} ${issue.message}`);
  throw new Error(["Wrong settings:", ...lines].join("\n"));
}
