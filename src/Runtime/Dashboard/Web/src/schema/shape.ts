/** The part of JSON Schema that a gateway and a ledger write. */
export interface JsonSchema {
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  anyOf?: JsonSchema[];
  type?: string | string[];
  title?: string;
  format?: string;
  contentEncoding?: string;
  const?: string;
  enum?: string[];
  default?: unknown;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema;
  items?: JsonSchema;
  prefixItems?: JsonSchema[];
  "x-sensitive"?: boolean;
}

/** A type, as tables and forms need it. What is within a struct is read when it is asked for, since a struct may hold itself. */
export type Shape = { isNullable?: boolean } & (
  | { kind: "scalar"; type: Scalar; isQuoted?: boolean }
  | { kind: "enum"; names: string[] }
  | { kind: "record"; source: JsonSchema; fields: () => Field[] }
  | { kind: "variant"; isInline: boolean; cases: Case[] }
  | { kind: "list"; item: Shape }
  | { kind: "map"; key: Shape; value: Shape; isPairs: boolean }
);

export type Scalar = "text" | "boolean" | "integer" | "decimal" | "float" | "date" | "date-time" | "party" | "uuid" | "base64" | "json";

export interface Field {
  name: string;
  shape: Shape;
  isRequired: boolean;
  isSensitive?: boolean;
  default?: unknown;
}

/** A gateway names a subtype in `$type`, among its fields, and its base type not at all. A ledger has a `tag` beside a `value`. */
export interface Case {
  name: string;
  tag?: string;
  shape: Shape;
}

const formats: Scalar[] = ["integer", "decimal", "date", "date-time", "party", "uuid"];

export function shapeOf(schema: JsonSchema, root: JsonSchema = schema): Shape {
  if (schema.$ref) return shapeOf(resolve(schema, root), root);
  if (schema.anyOf) return eitherOf(schema.anyOf, root);
  const types = [schema.type ?? []].flat();
  return { ...plainOf(schema, types, root), isNullable: types.includes("null") };
}

function resolve(schema: JsonSchema, root: JsonSchema): JsonSchema {
  return !schema.$ref ? schema : schema.$ref === "#" ? root : (root.$defs?.[schema.$ref.slice("#/$defs/".length)] ?? {});
}

function plainOf(schema: JsonSchema, types: string[], root: JsonSchema): Shape {
  const scalar = (type: Scalar): Shape => ({ kind: "scalar", type });
  if (schema.enum) return { kind: "enum", names: schema.enum };
  switch (types[0]) {
    case "object":
      return schema.additionalProperties
        ? { kind: "map", key: scalar("text"), value: shapeOf(schema.additionalProperties, root), isPairs: false }
        : { kind: "record", source: schema, fields: () => fieldsOf(schema, root) };
    case "array": {
      const [key, value] = schema.items?.prefixItems ?? [];
      return key && value
        ? { kind: "map", key: shapeOf(key, root), value: shapeOf(value, root), isPairs: true }
        : { kind: "list", item: shapeOf(schema.items ?? {}, root) };
    }
    case "string":
      return { kind: "scalar", type: formats.find((format) => format === schema.format) ?? (schema.contentEncoding ? "base64" : "text"), isQuoted: true };
    case "number":
      return scalar(types.includes("string") ? "float" : "decimal");
    case "integer":
    case "boolean":
      return scalar(types[0]);
    default:
      return scalar("json");
  }
}

function fieldsOf(schema: JsonSchema, root: JsonSchema): Field[] {
  return Object.entries(schema.properties ?? {})
    .filter(([name]) => name !== "$type")
    .map(([name, field]) => ({
      name,
      shape: shapeOf(field, root),
      isRequired: !!schema.required?.includes(name),
      isSensitive: field["x-sensitive"],
      default: field.default,
    }));
}

function eitherOf(choices: JsonSchema[], root: JsonSchema): Shape {
  const [first = {}, second] = choices;
  if (second?.type === "null") return { ...shapeOf(first, root), isNullable: true };

  // An enum is its names, or a number that has none.
  if (first.type === "string") return shapeOf(first, root);

  const isInline = !first.properties?.tag?.const;
  const cases = choices.map((choice): Case => {
    const schema = resolve(choice, root);
    const tag = schema.properties?.[isInline ? "$type" : "tag"]?.const;
    return { name: tag ?? schema.title ?? "", tag, shape: shapeOf(isInline ? schema : (schema.properties?.value ?? {}), root) };
  });
  return { kind: "variant", isInline, cases };
}
