import type { z } from "zod";
import type { SecurityName } from "./security-schemes";

// The part of OpenAPI 3.1 that our document uses.

export type JsonSchema = z.core.JSONSchema.BaseSchema;

export type Content = Record<string, { schema: JsonSchema; example?: object }>;

export interface ParameterObject {
  name: string;
  in: "path" | "query" | "header";
  required: boolean;
  description?: string;
  schema: JsonSchema;
  example?: string;
}

export interface ResponseObject {
  description: string;
  headers?: Record<string, { schema: JsonSchema }>;
  content?: Content;
  "x-codes"?: string[];
}

export interface OperationObject {
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  security: Partial<Record<SecurityName, never[]>>[];
  parameters: ParameterObject[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, ResponseObject>;
}

export interface OpenApiDocument {
  openapi: "3.1.0";
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  tags: { name: string; description: string; "x-displayName": string }[];
  paths: Record<string, Record<string, OperationObject>>;
  webhooks: Record<string, { post: OperationObject }>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes: Record<string, object> };
}
