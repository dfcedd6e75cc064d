import { ArrowUpRight, LogOut, Power } from "lucide-react";
import { isValidElement, type ReactNode, useState } from "react";
import type { Description } from "../gateway/description";
import { post } from "../gateway/http";
import type { AppProps, SettingsButton } from "../props";
import { Dialog } from "./Dialog";
import { Panel } from "./Panel";

interface Props extends Pick<AppProps, "overrideSettingsButtons" | "extraSettingsButtons" | "shutdown"> {
  root: URL;
  description: Description;
  onClose(): void;
}

const isButtons = (given: SettingsButton[] | ReactNode): given is SettingsButton[] =>
  Array.isArray(given) && given.every((item) => item?.label && !isValidElement(item));

function Buttons({ root, given }: { root: URL; given: SettingsButton[] | ReactNode }) {
  if (!isButtons(given)) return given;
  return given.map(({ label, href, onClick }) =>
    href ? (
      <a key={label} className="button" href={new URL(href, root).href} target="_blank" rel="noreferrer" onClick={onClick}>
        {label} <ArrowUpRight />
      </a>
    ) : (
      <button key={label} type="button" onClick={onClick}>
        {label}
      </button>
    ),
  );
}

export function Settings({ root, description, onClose, ...props }: Props) {
  const [isConfirming, setIsConfirming] = useState(false);
  const replaced = props.overrideSettingsButtons ?? description.settingsButtons;
  const usual = [
    { label: "API console", href: "docs" },
    { label: "API reference", href: "redoc" },
    ...(description.hasOutputs ? [{ label: "Outputs", href: "outputs" }] : []),
    { label: "Metrics", href: "metrics" },
  ];

  async function stopGateway() {
    if (!description.shutdown) throw new Error("You may not shut this gateway down.");
    await post(description.shutdown, root);
  }

  return (
    <>
      <Panel title="Settings" onClose={onClose}>
        <div className="menu">
          <Buttons root={root} given={replaced ?? usual} />
          <Buttons root={root} given={props.extraSettingsButtons ?? description.extraSettingsButtons} />
          {description.hasLogin && (
            <a className="button" href={new URL("logout", root).href}>
              Log out <LogOut />
            </a>
          )}
          {!replaced && (description.shutdown || props.shutdown) && (
            <button type="button" className="risky" onClick={() => setIsConfirming(true)}>
              Shut down <Power />
            </button>
          )}
        </div>
      </Panel>
      {isConfirming && (
        <Dialog
          title="Shut down the gateway?"
          action="Shut down"
          isDangerous
          onConfirm={() => (props.shutdown ? props.shutdown(stopGateway) : stopGateway())}
          onClose={() => setIsConfirming(false)}
        >
          <p>It stops for everyone, and this page cannot start it again.</p>
        </Dialog>
      )}
    </>
  );
}
