import { useCallback, useState } from "react";

/** State that outlasts a reload, if the browser lets the page store it. */
export function useStored<T>(area: "localStorage" | "sessionStorage", key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState<T>(() => {
    try {
      return JSON.parse(window[area].getItem(`tickwire:${key}`) ?? "null") ?? initial;
    } catch {
      return initial;
    }
  });
  const store = useCallback(
    (next: T) => {
      setValue(next);
      try {
        window[area].setItem(`tickwire:${key}`, JSON.stringify(next));
      } catch {
        // It then lasts as long as the page.
      }
    },
    [area, key],
  );
  return [value, store];
}
