import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { JsonSchema } from "@/lib/entry/api/openapi/document-types";
import { SCHEMA_PATH, variantsOf } from "@/lib/entry/api/openapi/named-schemas";
import { Code, Prose } from "./prose";

interface FieldFacts {
  name: string;
  schema: JsonSchema;
  required?: boolean;
  description?: string;
  place?: "path" | "query" | "header";
}

/** A bound above this is the limit of a number, and tells a reader nothing. */
const MAX_SHOWN_BOUND = 1_000_000;

export function nameOf({ $ref }: JsonSchema): string | undefined {
  return $ref?.slice(SCHEMA_PATH.length);
}

export function fieldsOf(schema: JsonSchema, { marksRequired = false } = {}): FieldFacts[] {
  const { properties = {}, required = [] } = variantsOf(schema).find((variant) => variant.properties) ?? {};
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, field]) => ({
    name,
    schema: field,
    required: marksRequired ? required.includes(name) : undefined,
    description: field.description,
  }));
}

export function TypeName({ schema }: { schema: JsonSchema }): ReactNode {
  const name = nameOf(schema);
  if (name)
    return (
      <a className="link" href={`#${name}`}>
        {name}
      </a>
    );
  if (schema.anyOf) {
    return schema.anyOf.map((variant, index) => (
      <span key={index}>
        {index > 0 && " | "}
        <TypeName schema={variant} />
      </span>
    ));
  }
  if (schema.type === "array")
    return (
      <>
        <TypeName schema={schema.items as JsonSchema} />
        []
      </>
    );
  return schema.const === undefined
    ? (schema.format ?? [schema.type].flat().join(" | "))
    : String(schema.const);
}

function Field({ name, schema, required, description, place }: FieldFacts): ReactNode {
  const t = useTranslations("apiDocs");
  const { maxLength, maxItems, minimum, maximum, enum: values } = schema.anyOf?.[0] ?? schema;
  const fallback: unknown = schema["x-default"];
  const notes = [
    place && t(`in.${place}`),
    maxLength && t("maxLength", { count: maxLength }),
    maxItems && t("maxItems", { count: maxItems }),
    maximum && maximum <= MAX_SHOWN_BOUND && t("range", { min: minimum ?? 0, max: maximum }),
    (typeof fallback === "string" || typeof fallback === "number") &&
      t("default", { value: String(fallback) }),
  ].filter(Boolean);
  const inner = fieldsOf(schema, { marksRequired: required !== undefined });
  return (
    <li className="py-2">
      <p className="flex flex-wrap items-baseline gap-x-2">
        <code className="font-mono font-semibold wrap-anywhere">{name}</code>
        <span className="text-xs text-muted">
          <TypeName schema={schema} />
          {notes.length > 0 && ` · ${notes.join(" · ")}`}
        </span>
        {required && <span className="text-xs font-medium text-warning">{t("required")}</span>}
      </p>
      <Prose text={description} className="mt-0.5 text-muted" />
      {values && (
        <p className="mt-1 flex flex-wrap gap-1">
          {values.map((value) => (
            <Code key={String(value)}>{value}</Code>
          ))}
        </p>
      )}
      <FoldedFields label={t("fields", { name })} fields={inner} />
    </li>
  );
}

export function FieldList({ fields }: { fields: FieldFacts[] }): ReactNode {
  return (
    <ul className="divide-y text-[13px]">
      {fields.map((field) => (
        <Field key={field.name} {...field} />
      ))}
    </ul>
  );
}

export function FoldedFields({ label, fields }: { label: string; fields: FieldFacts[] }): ReactNode {
  if (fields.length === 0) return null;
  return (
    <details className="mt-1.5 rounded-md border px-3">
      <summary className="cursor-pointer py-1.5 text-xs text-muted">{label}</summary>
      <FieldList fields={fields} />
    </details>
  );
}
