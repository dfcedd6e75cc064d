import { Plus, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import type { Field, Shape } from "../schema/shape";
import { type Draft, type Members, membersOf, type Problems, pathTo } from "./draft";
import { Input } from "./Input";

interface Place {
  path: string;
  draft: Draft;
  problems: Problems;
  onChange(draft: Draft): void;
}

/** A struct with more fields than this, as a FIX message has, shows its optional ones on request. */
const manyFields = 16;

const typeOf = (shape: Shape) => (shape.kind === "scalar" ? shape.type : shape.kind === "list" || shape.kind === "map" ? shape.kind : "");

/** The controls for what is within a struct, a variant, a list or a map. `rare` names fields that are shown only on request. */
export function Contents({ shape, rare = [], ...place }: Place & { shape: Shape; rare?: string[] }) {
  const { path, draft, onChange } = place;
  const members = membersOf(draft);
  if (shape.kind === "list" || shape.kind === "map") return <Items shape={shape} rare={rare} {...place} />;

  if (shape.kind === "variant") {
    const chosen = shape.cases.find((known) => known.name === members.case);
    const at = shape.isInline ? path : pathTo(path, "value");
    return (
      <>
        <select aria-label="Type" value={chosen?.name ?? ""} onChange={(event) => onChange({ case: event.target.value })}>
          <option value="" hidden>
            Choose a type
          </option>
          {shape.cases.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        {chosen && (
          <Contents {...place} shape={chosen.shape} rare={rare} path={at} draft={members.value} onChange={(value) => onChange({ ...members, value })} />
        )}
      </>
    );
  }

  const fields = shape.kind === "record" ? shape.fields() : [];
  const isRare = (field: Field) => rare.includes(field.name) || (fields.length > manyFields && !field.isRequired && field.shape.isNullable);
  const hidden = fields.filter((field) => isRare(field) && !(field.name in members) && !place.problems[pathTo(path, field.name)]);
  return (
    <>
      {fields
        .filter((field) => !hidden.includes(field))
        .map((field) => (
          <Member
            {...place}
            key={field.name}
            field={field}
            path={pathTo(path, field.name)}
            draft={members[field.name]}
            onChange={(value) => onChange({ ...members, [field.name]: value })}
          />
        ))}
      {hidden.length > 0 && (
        <select className="quiet" aria-label="More fields" value="" onChange={(event) => onChange({ ...members, [event.target.value]: undefined })}>
          <option value="" hidden>
            More fields
          </option>
          {hidden.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
    </>
  );
}

function Items({ shape, rare, ...place }: Place & { shape: Shape & { kind: "list" | "map" }; rare: string[] }) {
  const items = (place.draft ?? []) as Draft[];
  const part = (name: string, of: Shape): Field => ({ name, shape: of, isRequired: true });
  const item: Shape = shape.kind === "list" ? shape.item : { kind: "record", source: {}, fields: () => [part("key", shape.key), part("value", shape.value)] };
  return (
    <>
      {items.map((draft, index) => (
        <Member
          {...place}
          // biome-ignore lint/suspicious/noArrayIndexKey: An item has no identity, and its controls hold no state.
          key={index}
          field={part(`${index + 1}`, item)}
          rare={rare}
          path={pathTo(place.path, index)}
          draft={draft}
          onChange={(value) => place.onChange(items.with(index, value))}
          onRemove={() => place.onChange(items.toSpliced(index, 1))}
        />
      ))}
      <button type="button" className="quiet" onClick={() => place.onChange([...items, shape.kind === "map" ? ({} as Members) : undefined])}>
        <Plus /> Add an item
      </button>
    </>
  );
}

function Member({ field, rare, onRemove, ...place }: Place & { field: Field; rare?: string[]; onRemove?: () => void }) {
  const id = useId();
  const { shape, name } = field;
  const { path, draft, problems, onChange } = place;
  const isPlain = shape.kind === "scalar" || shape.kind === "enum";
  const isOptional = !field.isRequired || shape.isNullable;
  const isOpen = draft !== undefined || !isOptional;
  const remove = onRemove ?? (!isPlain && isOptional && isOpen ? () => onChange(undefined) : undefined);

  let control: ReactNode;
  if (isPlain) {
    control = <Input id={id} field={field} shape={shape} value={(draft ?? "") as string} problemId={problems[path] && `${id}-problem`} onChange={onChange} />;
  } else if (isOpen) {
    control = (
      <fieldset aria-label={name}>
        <Contents shape={shape} rare={rare} {...place} />
      </fieldset>
    );
  } else {
    control = (
      <button type="button" className="quiet" onClick={() => onChange(shape.kind === "list" ? [undefined] : shape.kind === "map" ? [{}] : {})}>
        <Plus /> Add {name}
      </button>
    );
  }

  return (
    <div className="field" data-field={path}>
      <div className="row">
        <label htmlFor={isPlain ? id : undefined}>{name}</label>
        <span className="hint grow">{[typeOf(shape), isOptional || onRemove ? "" : "required"].filter(Boolean).join(", ")}</span>
        {remove && (
          <button type="button" className="quiet small" aria-label={`Remove ${name}`} onClick={remove}>
            <X />
          </button>
        )}
      </div>
      {control}
      {problems[path] && (
        <p className="wrong" role="alert" id={`${id}-problem`}>
          {problems[path]}
        </p>
      )}
    </div>
  );
}
