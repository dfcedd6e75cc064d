import { CircleAlert, CircleCheck, X } from "lucide-react";
import type { ReactNode } from "react";

export function Problem({ text }: { text?: string }) {
  return text ? (
    <div className="notice bad" role="alert">
      <CircleAlert /> <span className="grow">{text}</span>
    </div>
  ) : null;
}

export function Done({ text, detail, onClose }: { text: string; detail?: string; onClose?: () => void }) {
  return (
    <div className="notice good" role="status">
      <CircleCheck />
      <div className="grow">
        {text}
        {detail && <pre>{detail}</pre>}
      </div>
      {onClose && (
        <button type="button" className="quiet small" aria-label="Dismiss" onClick={onClose}>
          <X />
        </button>
      )}
    </div>
  );
}

export function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty">
      <strong>{title}</strong>
      <p className="hint">{children}</p>
    </div>
  );
}
