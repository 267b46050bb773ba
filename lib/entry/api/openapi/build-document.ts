import type { z } from "zod";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import type { Locale } from "@/lib/features/i18n/locale";
import type { Desk } from "@/lib/platform/context/desk";
import type {
  Content,
  JsonSchema,
  OpenApiDocument,
  OperationObject,
  ParameterObject,
  ResponseObject,
} from "./document-types";
import { jsonSchemaOf, namedSchemas } from "./named-schemas";
import type { Operation, Section, Words } from "./operation";
import { ourSections } from "./our-sections";
import { PROBLEM_WORDS, type ProblemCode, PROBLEMS_OF_EVERY_ROUTE } from "./problem-codes";
import { PROTOCOL_SECTIONS } from "./protocol-sections";
import { problemSchema } from "./response-schemas";
import { SECURITY_SCHEMES } from "./security-schemes";
import { WEBHOOK_OPERATIONS, type WebhookOperation } from "./webhook-operations";

type Say = (words: Words) => string;

const INTRODUCTION: Words = [
  "Send your credential's secret as `Authorization: Bearer <secret>`. An admin issues it under Settings, Partners.\n\nUnder `/api/v1`, bodies are JSON, times are ISO 8601, and amounts are whole numbers of minor units: 30.00 TRY is `3000`. A field that we do not know is refused. We may add fields to answers, so ignore those that you do not know. An error follows RFC 9457, and its `code` never changes.\n\nThe same credential works on the five provider protocols, which keep their providers' own paths, units and errors.",
  "Gizli anahtarınızı `Authorization: Bearer <secret>` başlığıyla gönderin. Anahtarı bir yönetici Ayarlar, İş ortakları sayfasından oluşturur.\n\n`/api/v1` altında gövdeler JSON, zamanlar ISO 8601, tutarlar alt birim cinsinden tam sayıdır: 30,00 TRY `3000` olarak yazılır. Tanımadığımız alanlar reddedilir. Yanıtlara yeni alanlar eklenebilir; tanımadıklarınızı yok sayın. Hatalar, değişmeyen bir `code` içeren RFC 9457 belgeleridir.\n\nAynı anahtar beş sağlayıcı protokolünde de geçerlidir; bunlar sağlayıcıların kendi yollarını, birimlerini ve hatalarını kullanır.",
];

const TEXT: JsonSchema = { type: "string" };

export function translatorFor(locale: Locale): Say {
  return ([en, tr]) => (locale === "tr" ? tr : en);
}

function jsonContent(schema: z.ZodType, example?: object): Content {
  return { "application/json": { schema: jsonSchemaOf(schema), example } };
}

function queryParameters({ query }: Operation, say: Say): ParameterObject[] {
  const fields = Object.entries(query ? (jsonSchemaOf(query.schema).properties ?? {}) : {});
  return fields.map(([name, field]) => {
    // A query has no null: a parameter is given or left out.
    const schema = (field as JsonSchema).anyOf?.[0] ?? (field as JsonSchema);
    const words = query?.words?.[name];
    return {
      name,
      in: "query",
      required: false,
      description: words && say(words),
      schema,
      example: query?.example?.[name],
    };
  });
}

function problemResponses(problems: ProblemCode[], say: Say): Record<string, ResponseObject> {
  const statuses = new Set(problems.map((code) => HTTP_STATUS_OF_ERROR[code]));
  return Object.fromEntries(
    [...statuses].map((status) => {
      const codes = problems.filter((code) => HTTP_STATUS_OF_ERROR[code] === status);
      const response: ResponseObject = {
        description: codes.map((code) => `\`${code}\`: ${say(PROBLEM_WORDS[code])}`).join("\n\n"),
        headers: status === 429 ? { "Retry-After": { schema: { type: "integer" } } } : undefined,
        content: { "application/problem+json": { schema: jsonSchemaOf(problemSchema) } },
        "x-codes": codes,
      };
      return [status, response];
    }),
  );
}

function errorResponses(
  { errorSchema }: Section,
  { problems }: Operation,
  say: Say,
): Record<string, ResponseObject> {
  if (errorSchema)
    return { default: { description: say(["An error.", "Hata."]), content: jsonContent(errorSchema) } };
  return problems ? problemResponses([...problems, ...PROBLEMS_OF_EVERY_ROUTE], say) : {};
}

function describeOperation(section: Section, operation: Operation, say: Say): OperationObject {
  const { id, summary, description, body, security = section.security } = operation;
  const parameters = (operation.parameters ?? []).map(({ words, schema, ...parameter }) => ({
    ...parameter,
    description: say(words),
    schema: schema ? jsonSchemaOf(schema) : TEXT,
  }));
  const responses = Object.entries(operation.responses).map(
    ([status, [schema, words]]) =>
      [status, { description: say(words), content: jsonContent(schema) }] as const,
  );
  return {
    operationId: id,
    tags: [section.name],
    summary: say(summary),
    description: description && say(description),
    security: security.length > 0 ? [Object.fromEntries(security.map((name) => [name, []]))] : [],
    parameters: [...parameters, ...queryParameters(operation, say)],
    requestBody: body && { required: !body.isOptional, content: jsonContent(body.schema, body.example) },
    responses: { ...Object.fromEntries(responses), ...errorResponses(section, operation, say) },
  };
}

function describeWebhook(
  { id, section, summary, description, headers, schema }: WebhookOperation,
  say: Say,
): OperationObject {
  const arrived: Words = [
    "Answer within 10 seconds. Anything else, a redirect too, is retried.",
    "10 saniye içinde yanıtlayın. Yönlendirmeler dahil diğer tüm yanıtlarda yeniden denenir.",
  ];
  return {
    operationId: id,
    tags: [section],
    summary: say(summary),
    description: say(description),
    security: [],
    parameters: Object.entries(headers).map(([name, words]) => ({
      name,
      in: "header",
      required: true,
      description: say(words),
      schema: TEXT,
    })),
    requestBody: { required: true, content: jsonContent(schema) },
    responses: { "2XX": { description: say(arrived) } },
  };
}

function build(url: string, now: Date, say: Say): OpenApiDocument {
  const sections = [...ourSections(now), ...PROTOCOL_SECTIONS];
  const paths: OpenApiDocument["paths"] = {};
  for (const section of sections) {
    for (const operation of section.operations) {
      const [method = "", path = ""] = operation.route.split(" ");
      paths[path] = { ...paths[path], [method.toLowerCase()]: describeOperation(section, operation, say) };
    }
  }
  const schemes = Object.entries(SECURITY_SCHEMES).map(
    ([name, { definition, words }]) => [name, { ...definition, description: say(words) }] as const,
  );
  return {
    openapi: "3.1.0",
    info: { title: "Refund Desk API", version: "1", description: say(INTRODUCTION) },
    servers: [{ url }],
    tags: sections.map(({ name, title, description }) => ({
      name,
      description: say(description),
      "x-displayName": say(title),
    })),
    paths,
    webhooks: Object.fromEntries(
      WEBHOOK_OPERATIONS.map((webhook) => [webhook.id, { post: describeWebhook(webhook, say) }]),
    ),
    components: { schemas: namedSchemas(say), securitySchemes: Object.fromEntries(schemes) },
  };
}

/** Anyone may ask for the document, so it is built once a day, when its example's date changes. */
const built = new Map<Locale, { key: string; document: OpenApiDocument }>();

export function openApiDocument({ settings, clock }: Desk, locale: Locale = "en"): OpenApiDocument {
  const [url, now] = [settings.PUBLIC_URL ?? "/", clock.now()];
  const key = `${url} ${now.toISOString().slice(0, 10)}`;
  const known = built.get(locale);
  if (known?.key === key) return known.document;
  const document = build(url, now, translatorFor(locale));
  built.set(locale, { key, document });
  return document;
}
