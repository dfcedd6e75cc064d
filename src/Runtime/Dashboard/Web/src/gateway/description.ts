import type { Layout, SettingsButton } from "../props";
import type { JsonSchema } from "../schema/shape";

/** What `dashboard/description` answers. Paths are from the gateway's root. */
export interface Description {
  title: string;
  api: string;
  maxRows: number;
  channels: Channel[];
  tables: { name: string; channel: string }[];
  layouts: { name: string; layout: Layout | null }[];
  headerLogo: string | null;
  footerLogo: string | null;
  settingsButtons: SettingsButton[] | null;
  extraSettingsButtons: SettingsButton[];
  hasOutputs: boolean;
  hasLogin: boolean;
  /** Null if the caller may not. */
  shutdown: string | null;
  ledger: LedgerOptions | null;
}

export interface Channel {
  name: string;
  /** Null, as is the schema, if nothing sets the channel. */
  type: string | null;
  schema: JsonSchema | null;
  /** Null unless it is a basket. */
  keys: string[] | null;
  isList: boolean;
  takesSends: boolean;
  setters: string[];
  getters: string[];
}

export interface LedgerOptions {
  address: string;
  parties: string[];
}
