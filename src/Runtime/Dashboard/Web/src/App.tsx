import { Moon, SendHorizontal, Settings as SettingsIcon, Sun } from "lucide-react";
import { useEffect, useState } from "react";
import { useConnection, useStatus } from "./gateway/hooks";
import { GraphPage } from "./graph/GraphPage";
import { LedgerPage } from "./ledger/LedgerPage";
import type { AppProps } from "./props";
import { SendPanel } from "./send/SendPanel";
import { Logo, usualLogo } from "./shell/Logo";
import { Settings } from "./shell/Settings";
import { ConnectionBanner, StatusLight } from "./shell/Status";
import { useTheme } from "./shell/theme";
import { linkTo, usePage } from "./shell/usePage";
import { TablesPage } from "./tables/TablesPage";
import "./styles/index.css";

export function App(props: AppProps) {
  const connection = useConnection(props.gateway ?? "/");
  const { state, description } = useStatus(connection);
  const [theme, setTheme] = useTheme();
  const [panel, setPanel] = useState<"send" | "settings">();
  const pages = ["Tables", "Graph", ...(description?.ledger ? ["Ledger"] : [])];
  const page = usePage(pages);
  const { root } = connection;
  const title = props.title ?? description?.title;
  const sendable = description?.channels.filter((channel) => channel.takesSends) ?? [];
  const otherTheme = theme === "dark" ? "light" : "dark";
  const toggle = (name: typeof panel) => ({ "aria-expanded": panel === name, onClick: () => setPanel(panel === name ? undefined : name) });
  const close = () => setPanel(undefined);

  useEffect(() => {
    if (title) document.title = title;
  }, [title]);

  return (
    <div className="tickwire" data-theme={theme}>
      <header className="top">
        <div className="brand row">
          <Logo root={root} given={props.headerLogo ?? (description && (description.headerLogo ?? usualLogo))} />
          <h1>{title}</h1>
        </div>
        <nav aria-label="Pages">
          {pages.map((name) => (
            <a key={name} href={linkTo(name)} aria-current={name === page ? "page" : undefined}>
              {name}
            </a>
          ))}
        </nav>
        <div className="row">
          {sendable.length > 0 && (
            <button type="button" aria-label="Send a record" {...toggle("send")}>
              <SendHorizontal /> <span className="wide-only">Send a record</span>
            </button>
          )}
          <button
            type="button"
            className="quiet"
            aria-label={`Use the ${otherTheme} theme`}
            title={`Use the ${otherTheme} theme`}
            onClick={() => setTheme(otherTheme)}
          >
            {theme === "dark" ? <Sun /> : <Moon />}
          </button>
          <button type="button" className="quiet" aria-label="Settings" title="Settings" {...toggle("settings")}>
            <SettingsIcon />
          </button>
        </div>
      </header>
      <ConnectionBanner connection={connection} />
      <div className="body">
        {description && (
          <>
            <main>
              {/* The tables stay mounted, so that their panels are as they were left. */}
              <div className="page" inert={page !== "Tables"}>
                <TablesPage {...props} connection={connection} description={description} theme={theme} />
              </div>
              {page === "Graph" && <GraphPage connection={connection} channels={description.channels} />}
              {page === "Ledger" && description.ledger && <LedgerPage root={root} options={description.ledger} isLive={state === "live"} />}
            </main>
            {panel === "send" && <SendPanel root={root} api={description.api} channels={sendable} onClose={close} />}
            {panel === "settings" && <Settings {...props} root={root} description={description} onClose={close} />}
          </>
        )}
      </div>
      <footer className="bottom row">
        <Logo root={root} given={props.footerLogo ?? description?.footerLogo} />
        <span className="grow">{description && page === "Tables" && `Up to ${description.maxRows.toLocaleString()} rows a table`}</span>
        <StatusLight connection={connection} />
      </footer>
    </div>
  );
}
