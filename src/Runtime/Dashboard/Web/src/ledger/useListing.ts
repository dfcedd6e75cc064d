import { useEffect, useState } from "react";
import { messageOf } from "../text";
import type { Ledger, Listing, Template } from "./api";

const pause = { afterChange: 200, afterFailure: 3000 };

/** Keeps one page of contracts up to date. It reads the page again after a change, so a busy ledger costs no more than a quiet one. */
export function useListing(ledger: Ledger, template: Template, archived: boolean, before: string | undefined, isLive: boolean) {
  const [state, setState] = useState<{ listing?: Listing; problem?: string }>({});
  useEffect(() => {
    let isOver = !isLive;
    let stopWaiting = () => {};
    const readLater = (hasFailed: boolean) => void setTimeout(read, hasFailed ? pause.afterFailure : pause.afterChange);
    async function read() {
      if (isOver) return;
      try {
        const listing = await ledger.list(template, archived, before);
        if (isOver) return;
        setState({ listing });
        stopWaiting = ledger.awaitChange(template, listing.offset, readLater);
      } catch (error) {
        if (!isOver) setState((held) => ({ ...held, problem: messageOf(error) }));
        readLater(true);
      }
    }

    void read();
    return () => {
      isOver = true;
      stopWaiting();
    };
  }, [ledger, template, archived, before, isLive]);
  return state;
}
