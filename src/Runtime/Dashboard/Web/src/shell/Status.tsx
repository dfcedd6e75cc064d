import { LockKeyhole, Unplug } from "lucide-react";
import type { Connection } from "../gateway/connection";
import { useActivity, useStatus } from "../gateway/hooks";
import { formatRate } from "../text";

const labels = { connecting: "Connecting", live: "Live", lost: "Reconnecting", refused: "Logged out" };

export function StatusLight({ connection }: { connection: Connection }) {
  const { state } = useStatus(connection);
  const rate = Object.values(useActivity(connection)).reduce((sum, channel) => sum + channel.rate, 0);
  return (
    <>
      {state === "live" && <span title="Ticks of all channels">{formatRate(rate).replace("/", " ticks/")}</span>}
      <output className={`light ${state}`} aria-label="Connection">
        {labels[state]}
      </output>
    </>
  );
}

export function ConnectionBanner({ connection }: { connection: Connection }) {
  const { state } = useStatus(connection);
  if (state === "connecting" || state === "live") return null;
  return (
    <div className="banner row" role="alert">
      {state === "lost" ? <Unplug /> : <LockKeyhole />}
      <span className="grow">
        {state === "lost" ? "The gateway does not answer, so this page is out of date. Reconnecting…" : "The gateway needs you to log in."}
      </span>
      {state === "lost" ? (
        <button type="button" className="small" onClick={connection.retryNow}>
          Retry now
        </button>
      ) : (
        <a className="button small" href={connection.root.href}>
          Log in
        </a>
      )}
    </div>
  );
}
