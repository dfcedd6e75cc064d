import { sentence } from "../text";
import type { Problems } from "./draft";

/** A server's refusal of a form's value. */
export class Refusal extends Error {
  /** @param path The steps to the field at fault, if the server has named one. */
  constructor(
    cause: string,
    readonly path: (string | number)[] = [],
  ) {
    super(cause);
  }

  /** Puts the message at its field, or else at the nearest that holds it. */
  placeAmong(paths: string[]): Problems {
    for (let length = this.path.length; ; length--) {
      const wanted = this.path.slice(0, length).join(".").toLowerCase();
      const found = length === 0 ? "" : paths.find((path) => path.toLowerCase() === wanted);
      const rest = this.path.slice(length).join(".");
      if (found !== undefined) return { [found]: rest ? `${rest}: ${this.message}` : sentence(this.message) };
    }
  }
}
