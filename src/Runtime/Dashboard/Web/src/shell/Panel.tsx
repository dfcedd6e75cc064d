import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";

/** A sheet at the side. The page beside it stays live and usable. */
export function Panel({ title, onClose, children }: { title: string; onClose(): void; children: ReactNode }) {
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    panel.current?.focus();
    return () => opener?.focus();
  }, []);
  return (
    <aside ref={panel} className="panel" aria-label={title} tabIndex={-1} onKeyDown={(event) => event.key === "Escape" && onClose()}>
      <header className="row">
        <h2 className="grow">{title}</h2>
        <button type="button" className="quiet" aria-label="Close" onClick={onClose}>
          <X />
        </button>
      </header>
      <div className="scroll stack">{children}</div>
    </aside>
  );
}
