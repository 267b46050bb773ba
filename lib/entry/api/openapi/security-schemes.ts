import type { Words } from "./operation";

interface Scheme {
  definition: object;
  words: Words;
  /** The header as a shell command writes it. */
  curlHeader: string;
}

const BEARER = { type: "http", scheme: "bearer" };
const inHeader = (name: string): object => ({ type: "apiKey", in: "header", name });

export const SECURITY_SCHEMES = {
  bearer: {
    definition: BEARER,
    words: ["The credential's secret.", "API anahtarının gizli anahtarı."],
    curlHeader: "Authorization: Bearer $SECRET",
  },
  payporterKey: {
    definition: inHeader("X-API-KEY"),
    words: ["The credential's API key.", "API anahtarı."],
    curlHeader: "X-API-KEY: $API_KEY",
  },
  payporterSecret: {
    definition: inHeader("X-API-SECRET"),
    words: ["The credential's secret.", "API anahtarının gizli anahtarı."],
    curlHeader: "X-API-SECRET: $SECRET",
  },
  iyzico: {
    definition: inHeader("Authorization"),
    words: [
      "An IYZWSv2 or IYZWS signature, as iyzico's clients make it.",
      "iyzico istemcilerinin ürettiği IYZWSv2 veya IYZWS imzası.",
    ],
    curlHeader: "Authorization: IYZWSv2 $SIGNATURE",
  },
  paynet: {
    definition: inHeader("Authorization"),
    words: [
      "`Basic` and the secret as it was issued, not in base64.",
      "`Basic` ve gizli anahtar; base64 ile kodlanmadan.",
    ],
    curlHeader: "Authorization: Basic $SECRET",
  },
  netahsilat: {
    definition: BEARER,
    words: [
      "A token from `/auth/api/token/connect`.",
      "`/auth/api/token/connect` adresinden alınan belirteç.",
    ],
    curlHeader: "Authorization: Bearer $TOKEN",
  },
} satisfies Record<string, Scheme>;

export type SecurityName = keyof typeof SECURITY_SCHEMES;
