import { useId, useMemo } from "react";
import type { Activity, Connection } from "../gateway/connection";
import type { Channel } from "../gateway/description";
import { useActivity } from "../gateway/hooks";
import { useIsNarrow } from "../shell/theme";
import { formatRate } from "../text";
import { drawDiagram, modulesOf } from "./diagram";

export function GraphPage({ connection, channels }: { connection: Connection; channels: Channel[] }) {
  const activity = useActivity(connection);
  return (
    <div className="scroll stack">
      <div className="card diagram">
        <Diagram channels={channels} activity={activity} />
      </div>
      <div className="card">
        <table aria-label="Channels">
          <thead>
            <tr>
              <th>Channel</th>
              <th className="number">Rate</th>
              <th className="number">Ticks</th>
              <th>Type</th>
              <th>Set by</th>
              <th>Read by</th>
            </tr>
          </thead>
          <tbody>
            {channels.map(({ name, type, keys, isList, setters, getters }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td className="number">{activity[name] && formatRate(activity[name].rate)}</td>
                <td className="number">{activity[name]?.ticks.toLocaleString()}</td>
                <td>
                  {type} {(keys || isList) && <span className="badge">{keys ? "basket" : "list"}</span>}
                </td>
                <td>{modulesOf(setters).join(", ")}</td>
                <td>{modulesOf(getters).join(", ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

function Diagram({ channels, activity }: { channels: Channel[]; activity: Activity }) {
  const isNarrow = useIsNarrow();
  const head = useId();
  const { width, height, boxes, arrows } = useMemo(() => drawDiagram(channels, isNarrow), [channels, isNarrow]);
  const stateOf = (channel: string) => (activity[channel]?.rate ? "busy" : "idle");
  const rateOf = (channel: string) => (!activity[channel] ? "no data" : activity[channel].rate ? formatRate(activity[channel].rate) : "idle");
  return (
    <svg role="img" aria-label="Modules and channels" viewBox={`0 0 ${width} ${height}`} style={{ maxWidth: width * 1.1, minWidth: width * 0.6 }}>
      {["busy", "idle"].map((state) => (
        <marker key={state} id={head + state} className={state} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
          <path d="M0 0L8 4L0 8z" />
        </marker>
      ))}
      {arrows.map(({ id, channel, path }) => (
        <path key={id} d={path} className={`arrow ${stateOf(channel)}`} markerEnd={`url(#${head}${stateOf(channel)})`} />
      ))}
      {boxes.map((box) => (
        <g key={box.id} className={box.kind === "channel" ? `channel ${stateOf(box.label)}` : box.kind} transform={`translate(${box.x} ${box.y})`}>
          <rect x={-box.width / 2} y={-box.height / 2} width={box.width} height={box.height} rx={box.kind === "channel" ? 14 : 5} />
          <text y={box.kind === "channel" ? -8 : 0}>{box.label}</text>
          {box.kind === "channel" && (
            <text className="rate" y={11}>
              {rateOf(box.label)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
