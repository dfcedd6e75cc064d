import type { Description } from "../gateway/description";
import { isNumber, type Leaf, leavesOf, valueAt } from "../schema/flatten";
import { shapeOf } from "../schema/shape";
import { textOf } from "../text";

export interface Column {
  name: string;
  type: "string" | "float" | "boolean" | "datetime";
  isWhole?: boolean;
  read(record: unknown, key: string | null, number: number): unknown;
}

/** Counts a table's rows. A full table writes over its oldest, so this is what keeps them in order. */
export const rowNumber = "#";

export function columnsOfTable(description: Description, table: string): Column[] {
  const channel = description.channels.find(({ name }) => name === description.tables.find((known) => known.name === table)?.channel);
  const fields = leavesOf(shapeOf(channel?.schema ?? {})).map(columnOf);
  const key: Column = { name: fields.some(({ name }) => name === "key") ? "(key)" : "key", type: "string", read: (_, lane) => lane };
  return [
    ...(channel?.keys && table === channel.name ? [key] : []),
    ...fields,
    { name: rowNumber, type: "float", isWhole: true, read: (_, __, number) => number },
  ];
}

/** Gives rows as the JSON that Perspective reads fastest: an array for each column. It refuses empty ones. */
export function toColumns(columns: Column[], first: number, rows: [string | null, unknown][]): string | undefined {
  if (rows.length === 0) return undefined;
  const members = columns.map(({ name, type, read }) => {
    const values = rows.map(([key, record], index) => read(record, key, first + index));
    return `${JSON.stringify(name)}:${type === "float" ? `[${values.map(asDouble)}]` : JSON.stringify(values)}`;
  });
  return `{${members}}`;
}

/** Perspective refuses a large whole number for a column of doubles, unless it has an exponent. */
const asDouble = (value: unknown) => (typeof value === "number" && Number.isFinite(value) ? value.toExponential() : "null");

function columnOf({ name, path, shape }: Leaf): Column {
  const column = (type: Column["type"], convert: (value: unknown) => unknown): Column => ({
    name,
    type,
    read(record) {
      const value = valueAt(record, path);
      return value == null ? null : convert(value);
    },
  });
  const scalar = shape.kind === "scalar" ? shape.type : undefined;

  // Perspective's integers have 32 bits, so all numbers are doubles. An id is text, which keeps every digit.
  if (isNumber(shape) && name !== "id")
    return { ...column("float", (value) => (typeof value === "number" ? value : Number(String(value)))), isWhole: scalar === "integer" };
  if (scalar === "date-time") return column("datetime", (value) => Date.parse(value as string));
  return scalar === "boolean" ? column("boolean", Boolean) : column("string", (value) => textOf(value));
}
