import { LosslessNumber, parse } from "lossless-json";
import type { Scalar, Shape } from "../schema/shape";

/**
 * What a user has typed. A plain value stays text until it is sent, so no digit passes through a JavaScript number.
 * A struct is its fields, a list its items, a map a list of `key` and `value`, and a variant its `case` and its `value`.
 */
export type Draft = undefined | string | Draft[] | Members;
export type Members = { [name: string]: Draft };

/** Messages by the paths of their fields. The empty path is the form's. */
export type Problems = Record<string, string>;

export const pathTo = (path: string, step: string | number) => (path ? `${path}.${step}` : `${step}`);

export const membersOf = (draft: Draft): Members => Object.assign(Object.create(null), draft);

const number = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

const rules: Partial<Record<Scalar, [RegExp, string]>> = {
  integer: [/^-?(0|[1-9]\d*)$/, "Enter a whole number."],
  decimal: [number, "Enter a number, such as 12.5."],
  float: [new RegExp(`${number.source}|^(NaN|-?Infinity)$`), "Enter a number, such as 12.5."],
};

/** A ledger would round what goes past these, and say nothing. */
export const ledgerRules: typeof rules = {
  decimal: [/^-?\d+(\.\d{1,10}0*)?$/, "Enter a plain number with at most 10 decimal places, which is what the ledger keeps."],
  "date-time": [/^[^.]*(\.\d{1,6}0*)?Z$/, "Enter a time in UTC, with Z and at most 6 decimal places."],
};

/** Turns a draft into the value to send, and notes what is wrong with it. */
export class Encoder {
  readonly problems: Problems = {};
  /** The paths at which the form can show a message. */
  readonly paths: string[] = [];

  constructor(private readonly stricter: typeof rules = {}) {}

  /** Gives undefined for a value to leave out. */
  encode(shape: Shape, draft: Draft, path: string, isRequired: boolean): unknown {
    this.paths.push(path);
    const isEmpty = draft === undefined || draft === "";
    if (isEmpty && (!isRequired || shape.isNullable)) return isRequired ? null : undefined;

    switch (shape.kind) {
      case "record": {
        const members = membersOf(draft);
        return Object.fromEntries(
          shape.fields().map(({ name, shape: own, isRequired: isNeeded }) => [name, this.encode(own, members[name], pathTo(path, name), isNeeded)]),
        );
      }
      case "list":
        return ((draft ?? []) as Draft[]).map((item, index) => this.encode(shape.item, item, pathTo(path, index), true));
      case "map":
        return this.#map(shape, (draft ?? []) as Members[], path);
      case "variant": {
        const { case: name, value } = membersOf(draft);
        const chosen = shape.cases.find((known) => known.name === name);
        if (!chosen) return this.#refuse(path, "Choose a type.");
        return shape.isInline
          ? { $type: chosen.tag, ...(this.encode(chosen.shape, value, path, true) as object) }
          : { tag: chosen.tag, value: this.encode(chosen.shape, value, pathTo(path, "value"), true) };
      }
      case "enum":
        return isEmpty ? this.#refuse(path, "Choose a value.") : draft;
      default:
        return shape.type === "text" ? (draft ?? "") : this.#scalar(shape.type, !!shape.isQuoted, ((draft ?? "") as string).trim(), path);
    }
  }

  #map(shape: Shape & { kind: "map" }, entries: Members[], path: string) {
    const seen = new Set<unknown>();
    const pairs = entries.map((entry, index) => {
      const at = pathTo(path, index);
      const key = this.encode(shape.key, entry.key, pathTo(at, "key"), true);
      if (key !== undefined && seen.has(key)) this.#refuse(pathTo(at, "key"), "This key comes twice.");
      seen.add(key);
      return [key, this.encode(shape.value, entry.value, pathTo(at, "value"), true)];
    });
    return shape.isPairs ? pairs : Object.fromEntries(pairs);
  }

  #scalar(type: Scalar, isQuoted: boolean, text: string, path: string) {
    const [pattern, advice] = this.stricter[type] ?? rules[type] ?? [];
    if (text === "") return this.#refuse(path, "This is required.");
    if (advice && !pattern?.test(text)) return this.#refuse(path, advice);
    if (type === "boolean") return text === "true";
    if (type !== "json") return !isQuoted && number.test(text) ? new LosslessNumber(text) : text;
    try {
      return parse(text);
    } catch {
      return this.#refuse(path, 'Enter JSON, such as 5 or "text".');
    }
  }

  #refuse(path: string, message: string): undefined {
    this.problems[path] = message;
  }
}
