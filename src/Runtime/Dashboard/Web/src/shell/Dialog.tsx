import { type ReactNode, type SubmitEvent, useEffect, useRef, useState } from "react";
import { messageOf } from "../text";
import { Problem } from "./Notices";

interface Props {
  title: string;
  /** The text of the button that confirms. */
  action: string;
  isDangerous?: boolean;
  /** If this fails, the dialog stays open and shows why. */
  onConfirm(): unknown;
  onClose(): void;
  children: ReactNode;
}

export function Dialog({ title, action, isDangerous, onConfirm, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [problem, setProblem] = useState<string>();
  const [isBusy, setIsBusy] = useState(false);
  useEffect(() => dialog.current?.showModal(), []);

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    setIsBusy(true);
    try {
      await onConfirm();
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
      setIsBusy(false);
    }
  }

  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <h2>{title}</h2>
        {children}
        <Problem text={problem} />
        <div className="row end">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" className={isDangerous ? "danger" : "primary"} disabled={isBusy}>
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
