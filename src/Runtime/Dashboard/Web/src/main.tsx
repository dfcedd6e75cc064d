import * as React from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import type { AppProps } from "./props";
import { messageOf } from "./text";

/** Loads the user's module. Its function is given React, since a plain module has nowhere to import that from. */
async function loadProps(script: string | undefined): Promise<AppProps> {
  const exported = script ? (await import(script)).default : {};
  return typeof exported === "function" ? exported({ React }) : exported;
}

const container = document.getElementById("tickwire") as HTMLElement;
document.body.style.margin = "0";

// The server has put a key from the address into a cookie, and it should not stay in view.
if (location.search) history.replaceState(null, "", location.pathname + location.hash);

loadProps(container.dataset.script).then(
  (props) => createRoot(container).render(<App {...props} gateway={container.dataset.root} />),
  (error) => {
    container.textContent = `The dashboard's script has failed: ${messageOf(error)}`;
  },
);
