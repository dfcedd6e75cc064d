import type { Field, JsonSchema, Shape } from "./shape";

/** A value that one cell shows. */
export interface Leaf {
  /** Its path, with dots. */
  name: string;
  path: string[];
  shape: Shape;
}

const deepest = 4;

/** Spreads a struct's fields, those of its structs and of its subtypes too. A list, a map or a struct within itself stays whole. */
export function leavesOf(shape: Shape, path: string[] = [], open: JsonSchema[] = []): Leaf[] {
  const within = (fields: Field[], source: JsonSchema) => fields.flatMap((field) => leavesOf(field.shape, [...path, field.name], [...open, source]));
  const leaf = (at: string[], of: Shape): Leaf => ({ name: at.join("."), path: at, shape: of });
  const mayOpen = (part: Shape) => part.kind === "record" && path.length < deepest && !open.includes(part.source);

  if (shape.kind === "record" && mayOpen(shape)) return within(shape.fields(), shape.source);
  if (shape.kind === "variant" && shape.isInline && shape.cases.every((known) => mayOpen(known.shape))) {
    const all = [leaf([...path, "$type"], { kind: "scalar", type: "text" }), ...shape.cases.flatMap((known) => leavesOf(known.shape, path, open))];
    return [...new Map(all.map((found) => [found.name, found])).values()];
  }
  return [leaf(path, shape)];
}

export function valueAt(record: unknown, path: string[]): unknown {
  let value = record;
  for (const step of path) value = value != null && Object.hasOwn(value, step) ? (value as Record<string, unknown>)[step] : undefined;
  return value;
}

export const isNumber = (shape: Shape) => shape.kind === "scalar" && ["integer", "decimal", "float"].includes(shape.type);
