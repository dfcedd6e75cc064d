import { useSyncExternalStore } from "react";

function subscribe(listener: () => void) {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

export const linkTo = (page: string) => `#/${page.toLowerCase()}`;

/** The page is named in the address's fragment, so the server has one route for them all. */
export function usePage(pages: string[]): string | undefined {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return pages.find((page) => linkTo(page) === hash) ?? pages[0];
}
