import { createHash } from "node:crypto";
import { AppError } from "@/lib/base/errors/app-error";
import { parseJson } from "@/lib/base/text/parse-json";
import type { Incoming } from "@/lib/features/partner-requests/partner-route";
import { findCredential, type PartnerCredential } from "@/lib/features/partners/find-credential";
import { unseal } from "@/lib/platform/context/secrets";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";
import { isSameSignature, textOf, withoutExponent } from "@/lib/providers/shared/wire-values";
import { IYZICO_CODES, IYZICO_PATHS } from "./wire";
import { IYZICO_RANDOM_HEADER, iyzicoRequestSignature } from "./wire-signatures";

export interface Authorization {
  version: 1 | 2;
  apiKey: string;
  randomKey: string;
  signature: string;
}

/** No slash, or the start of a signed path could be passed off as the end of the key. */
const RANDOM_KEY = /^[^/\s\p{Cc}]{1,128}$/u;

/** The fields that version 1 signs, in their order. It signs no others, and the routes read no others. */
const VERSION_1_FIELDS: Record<string, string[]> = {
  [IYZICO_PATHS.refundItem]: ["paymentTransactionId", "price", "ip", "currency", "reason", "description"],
  [IYZICO_PATHS.cancel]: ["paymentId", "ip", "reason", "description"],
  [IYZICO_PATHS.detail]: ["paymentId", "paymentConversationId"],
};

export function unauthenticated(iyzicoCode: string, message = "Invalid signature"): AppError {
  return new AppError("unauthenticated", message, { iyzicoCode });
}

/** What the request claims, unchecked. A fallback header is never used: clients that send one send version 2 too. */
export function authorizationOf({ headers }: Request): Authorization {
  const header = headers.get("authorization");
  if (!header) throw unauthenticated(IYZICO_CODES.noAuthorization, "The Authorization header is required");
  const [, scheme, value = ""] = /^(IYZWS|IYZWSv2) +(\S+)$/.exec(header) ?? [];
  if (scheme === "IYZWS") {
    const [apiKey = "", signature = ""] = value.split(":");
    const randomKey = headers.get(IYZICO_RANDOM_HEADER) ?? "";
    if (RANDOM_KEY.test(randomKey)) return { version: 1, apiKey, randomKey, signature };
    throw unauthenticated(IYZICO_CODES.noRandomKey, `The ${IYZICO_RANDOM_HEADER} header is required`);
  }
  const [, apiKey = "", randomKey = "", signature = ""] =
    /^apiKey:([^&]*)&randomKey:([^&]*)&signature:(\w+)$/.exec(Buffer.from(value, "base64").toString()) ?? [];
  if (!RANDOM_KEY.test(randomKey)) throw unauthenticated(IYZICO_CODES.badSignature);
  return { version: 2, apiKey, randomKey, signature: signature.toLowerCase() };
}

/** The base URLs by which the caller may know us. */
function originsOf({ desk, request }: Incoming): Set<string> {
  const host = request.headers.get("host") ?? "";
  const byHost = /^[\w.:[\]-]+$/.test(host) ? [`https://${host}`, `http://${host}`] : [];
  return new Set([...byHost, ...(desk.settings.PUBLIC_URL ? [desk.settings.PUBLIC_URL] : [])]);
}

/** The query as the caller wrote it. Next.js encodes the one in the request's URL anew. */
function writtenQueryOf({ request }: Incoming): string {
  return /\?.*/s.exec(request.headers.get(PATH_HEADER) ?? request.url)?.[0] ?? "";
}

/** The PHP client puts a question mark before each of its two ids. */
export function iyzicoQueryOf(incoming: Incoming): Record<string, string> {
  const query = writtenQueryOf(incoming).replace(/\?(?=payment(Conversation)?Id=)/g, "&");
  return Object.fromEntries(new URLSearchParams(query));
}

/** iyzico's clients find "the path" in a URL in ways that work only on iyzico's own hosts. All end in the true path. */
function signedPaths(incoming: Incoming, path: string): Set<string> {
  const search = writtenQueryOf(incoming);
  const paths = [path, `${path}/`];
  for (const origin of originsOf(incoming)) {
    const dotCom = origin.indexOf(".com");
    const asDotNet = origin.slice(dotCom + ".com".length) + path;
    const asPhpReport = origin + path + search;
    paths.push(asDotNet, ...(path === IYZICO_PATHS.report ? [asPhpReport] : []));
  }
  return new Set(paths);
}

function isSignedInVersion2(incoming: Incoming, path: string, secret: string, given: Authorization): boolean {
  // A handler cannot read the body of a GET. The Node client signs "{}" there, and the Python client "null".
  const bodies = incoming.request.method === "POST" ? [incoming.body] : ["", "{}", "null"];
  return [...signedPaths(incoming, path)].some((signedPath) =>
    bodies.some((body) =>
      isSameSignature(
        given.signature,
        iyzicoRequestSignature({ secret, randomKey: given.randomKey, path: signedPath, body }),
      ),
    ),
  );
}

/** Clients sign 10.50 as "10.5" and 10 as "10.0", whatever they send. */
function version1Price(price: string): string {
  const [, whole, fraction = ""] = /^(\d{1,30})(?:\.(\d{1,30}))?$/.exec(withoutExponent(price)) ?? [];
  return whole === undefined ? price : `${whole}.${fraction.replace(/0+$/, "") || "0"}`;
}

/** The texts that a client may have signed. The Node client writes a null as "]", where the others leave it out. */
function version1Texts(body: Buffer, names: readonly string[]): string[] {
  const fields = Object(parseJson(body)) as Record<string, unknown>;
  const write = (nullText: string | null, writePrice: (price: string) => string): string => {
    const pairs = ["locale", "conversationId", ...names].flatMap((name) => {
      const text = fields[name] === null ? nullText : textOf(fields[name]);
      return text === null ? [] : `${name}=${name === "price" ? writePrice(text) : text}`;
    });
    return `[${pairs.join(",")}]`;
  };
  return [write(null, String), write(null, version1Price), write("]", String)];
}

function isSignedInVersion1({ body }: Incoming, path: string, secret: string, given: Authorization): boolean {
  const names = VERSION_1_FIELDS[path];
  if (!names) return false;
  return version1Texts(body, names).some((text) => {
    const hash = createHash("sha1").update(given.apiKey + given.randomKey + secret + text);
    return isSameSignature(given.signature, hash.digest("base64"));
  });
}

export async function authenticateIyzico(incoming: Incoming, path: string): Promise<PartnerCredential> {
  const { desk, request, trace } = incoming;
  const given = authorizationOf(request);
  trace.claimedApiKey = given.apiKey;
  const credential = await findCredential(desk, { apiKey: given.apiKey });
  if (!credential) throw unauthenticated(IYZICO_CODES.unknownApiKey, "API credentials were not found");
  const isSigned = given.version === 2 ? isSignedInVersion2 : isSignedInVersion1;
  if (isSigned(incoming, path, unseal(desk.secrets, credential.sealedSecret), given)) return credential;
  throw unauthenticated(IYZICO_CODES.badSignature);
}
