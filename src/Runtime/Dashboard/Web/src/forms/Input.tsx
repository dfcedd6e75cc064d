import type { Field, Scalar, Shape } from "../schema/shape";
import { textOf } from "../text";

interface Props {
  id: string;
  field: Field;
  shape: Shape & { kind: "scalar" | "enum" };
  value: string;
  problemId?: string;
  onChange(value: string): void;
}

const examples: Partial<Record<Scalar, string>> = { "date-time": "2030-01-31T09:30:00Z", json: "Any JSON" };

/** The control for a plain value. A number is typed as text, since the browser's own control rounds it. */
export function Input({ id, field, shape, value, problemId, onChange }: Props) {
  const common = {
    id,
    value,
    "aria-invalid": !!problemId,
    "aria-describedby": problemId,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  const usual = field.default === undefined ? undefined : textOf(field.default);
  if (shape.kind === "enum" || shape.type === "boolean") {
    return (
      <select {...common}>
        <option value="">{usual ? `Default: ${usual}` : ""}</option>
        {(shape.kind === "enum" ? shape.names : ["true", "false"]).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    );
  }
  return (
    <div className="row">
      <input
        {...common}
        type={field.isSensitive ? "password" : shape.type === "date" ? "date" : "text"}
        list={shape.type === "party" ? "tickwire-parties" : undefined}
        placeholder={usual ?? examples[shape.type]}
        autoComplete="off"
        spellCheck={false}
      />
      {shape.type === "date-time" && (
        <button type="button" onClick={() => onChange(new Date().toISOString())}>
          Now
        </button>
      )}
    </div>
  );
}
