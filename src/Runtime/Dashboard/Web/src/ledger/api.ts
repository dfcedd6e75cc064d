import { Refusal } from "../forms/refusal";
import { socketUrl } from "../gateway/http";
import { type JsonSchema, type Shape, shapeOf } from "../schema/shape";
import { parseExact, textOf } from "../text";

export interface Template {
  id: string;
  module: string;
  name: string;
  payload: Shape;
  choices: { name: string; consuming: boolean; argument: Shape }[];
}

export interface Contract {
  contractId: string;
  payload: unknown;
  signatories: string[];
  observers: string[];
  createdAt: string;
  archivedOffset?: string;
}

export interface Listing {
  contracts: Contract[];
  next: string | null;
  offset: string | null;
}

export interface Exercised {
  exerciseResult: unknown;
  events: Partial<Record<"created" | "archived", { templateId: string; contractId: string }>>[];
}

interface TemplateJson extends JsonSchema {
  templateId: string;
  payload: JsonSchema;
  choices: { name: string; consuming: boolean; argument: JsonSchema }[];
}

export const nameOf = (templateId: string) => templateId.slice(templateId.lastIndexOf(":") + 1);

/** A ledger's JSON API, as one token sees it. */
export class Ledger {
  constructor(
    private readonly address: URL,
    private readonly token: string,
    private readonly onBadToken: (cause: string) => void,
  ) {}

  async templates(): Promise<Template[]> {
    return (await this.#call<TemplateJson[]>("templates")).map((template) => ({
      id: template.templateId,
      module: template.templateId.split(":")[1] ?? "",
      name: nameOf(template.templateId),
      payload: shapeOf(template.payload, template),
      choices: template.choices.map((choice) => ({ ...choice, argument: shapeOf(choice.argument, template) })),
    }));
  }

  list(template: Template, archived: boolean, before: string | undefined) {
    return this.#call<Listing>("contracts", { templateId: template.id, archived, before });
  }

  create(template: Template, payload: unknown) {
    return this.#call<Contract>("create", { templateId: template.id, payload });
  }

  exercise(template: Template, contractId: string, choice: string, argument: unknown) {
    return this.#call<Exercised>("exercise", { templateId: template.id, contractId, choice, argument });
  }

  /** Calls back once, when a template's contracts change after an offset or the stream is lost. Gives the way to stop waiting. */
  awaitChange(template: Template, offset: string | null, onChange: (isLost: boolean) => void): () => void {
    const socket = new WebSocket(socketUrl("v1/stream/query", this.address), [`jwt.token.${this.token}`, "daml.ws.auth"]);
    const stop = () => {
      socket.onmessage = socket.onclose = null;
      // To close a socket that is still connecting counts as a failure.
      if (socket.readyState === WebSocket.CONNECTING) socket.onopen = () => socket.close();
      else socket.close();
    };
    socket.onopen = () => socket.send(JSON.stringify({ templateIds: [template.id], offset }));
    socket.onclose = () => onChange(true);
    socket.onmessage = ({ data }) => {
      if (JSON.parse(data).events?.length > 0) {
        stop();
        onChange(false);
      }
    };
    return stop;
  }

  async #call<T>(route: string, body?: object): Promise<T> {
    const request = { method: body ? "POST" : "GET", headers: { Authorization: `Bearer ${this.token}` }, body: body && textOf(body) };
    const response = await fetch(new URL(`v1/${route}`, this.address), request).catch(() => undefined);
    if (!response?.headers.get("Content-Type")?.includes("json")) throw new Error(`No ledger answers at ${this.address.href}.`);

    const { result, errors } = parseExact(await response.text()) as { result: T; errors?: string[] };
    if (response.ok) return result;
    const cause = errors?.[0] ?? `The ledger has answered with ${response.status}.`;
    if (response.status === 401) this.onBadToken(cause);
    const [, path, fault] = /^(?:payload|argument)(\S*) is wrong: (.*)$/s.exec(cause) ?? [];
    throw new Refusal(fault ?? cause, path?.split(/[.[\]]/).filter(Boolean));
  }
}
