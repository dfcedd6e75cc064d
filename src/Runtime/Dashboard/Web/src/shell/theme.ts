import { useCallback, useSyncExternalStore } from "react";
import { useStored } from "../storage";

export type Theme = "light" | "dark";

function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (listener: () => void) => {
      const media = matchMedia(query);
      media.addEventListener("change", listener);
      return () => media.removeEventListener("change", listener);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

/** The style sheets have the same width. */
export const useIsNarrow = () => useMedia("(max-width: 720px)");

/** Follows the system until the user chooses. */
export function useTheme(): [Theme, (theme: Theme) => void] {
  const system = useMedia("(prefers-color-scheme: dark)") ? "dark" : "light";
  const [chosen, choose] = useStored<Theme | null>("localStorage", "theme", null);
  return [chosen ?? system, choose];
}
