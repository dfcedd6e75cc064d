import { parse } from "lossless-json";
import { type SubmitEvent, useEffect, useRef, useState } from "react";
import type { Shape } from "../schema/shape";
import { Problem } from "../shell/Notices";
import { messageOf, textOf } from "../text";
import { type Draft, Encoder, type ledgerRules, type Problems } from "./draft";
import { Contents } from "./Fields";
import { Refusal } from "./refusal";

interface Props {
  shape: Shape;
  /** The text of its button. */
  action: string;
  rare?: string[];
  rules?: typeof ledgerRules;
  /** What to tell someone who writes the JSON themselves, and so passes the rules by. */
  jsonHint?: string;
  onAttempt?(): void;
  /** Takes a value whose numbers are lossless, and throws a Refusal to mark a field. */
  onSubmit(value: unknown): Promise<void>;
}

/** A form for a value of any type, or for its JSON. */
export function ValueForm({ shape, action, rare, rules, jsonHint, onAttempt, onSubmit }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const [draft, setDraft] = useState<Draft>(shape.kind === "list" ? [undefined] : undefined);
  const [json, setJson] = useState<string>();
  const [problems, setProblems] = useState<Problems>({});
  const [isBusy, setIsBusy] = useState(false);
  const hasFields = shape.kind !== "record" || shape.fields().length > 0;

  useEffect(() => {
    if (Object.keys(problems).length > 0) form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [problems]);

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    const encoder = new Encoder(rules);
    onAttempt?.();
    setIsBusy(true);
    try {
      const value = json === undefined ? encoder.encode(shape, draft, "", true) : parse(json);
      setProblems(encoder.problems);
      if (Object.keys(encoder.problems).length === 0) await onSubmit(value);
    } catch (error) {
      setProblems(error instanceof Refusal ? error.placeAmong(encoder.paths) : { "": messageOf(error) });
    } finally {
      setIsBusy(false);
    }
  }

  function toggleJson() {
    setProblems({});
    setJson(json === undefined ? textOf(new Encoder(rules).encode(shape, draft, "", true) ?? {}, 2) : undefined);
  }

  return (
    <form ref={form} className="stack" noValidate onSubmit={submit}>
      {json === undefined ? (
        <Contents shape={shape} rare={rare} path="" draft={draft} problems={problems} onChange={setDraft} />
      ) : (
        <textarea aria-label="JSON" rows={12} spellCheck={false} value={json} onChange={(event) => setJson(event.target.value)} />
      )}
      {json !== undefined && jsonHint && <p className="hint">{jsonHint}</p>}
      <Problem text={problems[""]} />
      <div className="row">
        <button type="submit" className="primary" disabled={isBusy}>
          {action}
        </button>
        {hasFields && (
          <button type="button" className="quiet" onClick={toggleJson}>
            {json === undefined ? "Edit as JSON" : "Back to the form"}
          </button>
        )}
      </div>
    </form>
  );
}
