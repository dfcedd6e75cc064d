import { isSafeNumber, LosslessNumber, parse, stringify } from "lossless-json";

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Reads JSON, and keeps the digits of a number that JavaScript would round. */
export const parseExact = (json: string): unknown => parse(json, null, (digits) => (isSafeNumber(digits) ? Number(digits) : new LosslessNumber(digits)));

/** Shows any value: text as it is, and the rest as JSON. */
export const textOf = (value: unknown, indent?: number) => (typeof value === "string" ? value : (stringify(value, undefined, indent) ?? ""));

export const sentence = (cause: string) => cause.charAt(0).toUpperCase() + cause.slice(1) + (cause.endsWith(".") ? "" : ".");

export const formatRate = (rate: number) => `${rate.toLocaleString(undefined, { maximumFractionDigits: rate < 10 ? 1 : 0 })}/s`;
