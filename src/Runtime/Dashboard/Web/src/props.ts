import type { ReactNode } from "react";

/** One panel, as a Perspective viewer saves it. `table` is a channel's name, or `state/` and a state's. */
export interface View {
  table: string;
  title?: string;
  plugin?: string;
  columns?: (string | null)[];
  group_by?: string[];
  split_by?: string[];
  [setting: string]: unknown;
}

/** A whole arrangement, as a Perspective workspace saves it and as the page downloads it. */
export interface Workspace {
  viewers: Record<string, View>;
  detail: unknown;
  master?: unknown;
  sizes?: number[];
}

/** Panels that fill the page two to a row, or an arrangement of your own. */
export type Layout = View[] | Workspace;

/** A button of the settings, which opens a page or calls a function. */
export interface SettingsButton {
  label: string;
  href?: string;
  onClick?: () => unknown;
}

/** Each prop wins over the server's option for the same thing. */
export interface AppProps {
  /** The gateway's root. The default is the page's own origin. Another origin must be among the gateway's `AllowedOrigins`. */
  gateway?: string;
  title?: string;
  /** An element, or an image's address. */
  headerLogo?: ReactNode;
  /** An element, or an image's address. */
  footerLogo?: ReactNode;
  /** The names of the tables to offer, from among the server's. */
  tables?: string[];
  /** Layouts by name. A browser starts with the first. */
  layouts?: Record<string, Layout>;
  /** Gives the layouts to offer, from those that would be and the tables' names. */
  processTables?: (layouts: Record<string, Layout>, tables: string[]) => Record<string, Layout>;
  /** Replaces the usual buttons of the settings, the one for shutdown too. */
  overrideSettingsButtons?: SettingsButton[] | ReactNode;
  extraSettingsButtons?: SettingsButton[] | ReactNode;
  /** Runs once the user has confirmed, in place of the gateway's shutdown, which it is given. */
  shutdown?: (usual: () => Promise<void>) => unknown;
}
