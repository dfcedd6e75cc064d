import { useState } from "react";
import { ValueForm } from "../forms/ValueForm";
import type { Channel } from "../gateway/description";
import { shapeOf } from "../schema/shape";
import { Done } from "../shell/Notices";
import { Panel } from "../shell/Panel";
import { textOf } from "../text";
import { send } from "./send";

interface Props {
  root: URL;
  api: string;
  channels: Channel[];
  onClose(): void;
}

/** The gateway fills these in, unless the sender wants to. */
const stamp = ["id", "timestamp"];

export function SendPanel({ root, api, channels, onClose }: Props) {
  const [name, setName] = useState<string>();
  const channel = channels.find((known) => known.name === name) ?? channels[0];
  return (
    <Panel title="Send a record" onClose={onClose}>
      <label className="field">
        Channel
        <select value={channel?.name} onChange={(event) => setName(event.target.value)}>
          {channels.map((known) => (
            <option key={known.name}>{known.name}</option>
          ))}
        </select>
      </label>
      {channel && <ChannelForm key={channel.name} root={root} api={api} channel={channel} />}
    </Panel>
  );
}

function ChannelForm({ root, api, channel }: Pick<Props, "root" | "api"> & { channel: Channel }) {
  const [key, setKey] = useState(channel.keys?.[0]);
  const [sent, setSent] = useState<unknown[]>();
  const record = shapeOf(channel.schema ?? {});

  async function submit(value: unknown) {
    setSent(await send(root, api, channel.name, key, value));
  }

  return (
    <>
      {channel.keys && (
        <label className="field">
          Key
          <select value={key} onChange={(event) => setKey(event.target.value)}>
            {channel.keys.map((known) => (
              <option key={known}>{known}</option>
            ))}
          </select>
        </label>
      )}
      <h3>{channel.type}</h3>
      <ValueForm
        shape={channel.isList ? { kind: "list", item: record } : record}
        rare={stamp}
        action="Send"
        onAttempt={() => setSent(undefined)}
        onSubmit={submit}
      />
      {sent && <Done text={`Sent to ${channel.name}`} detail={textOf(sent.length === 1 ? sent[0] : sent, 2)} />}
    </>
  );
}
