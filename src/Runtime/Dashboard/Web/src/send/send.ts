import { parse } from "lossless-json";
import { Refusal } from "../forms/refusal";
import { socketUrl } from "../gateway/http";
import { textOf } from "../text";

interface Reply {
  data?: unknown[];
  error?: string;
  detail?: string | { loc: unknown[]; msg: string }[];
}

/** Sends over the gateway's WebSocket, on which a refusal is an ordinary answer, and gives the records as they were taken. */
export function send(root: URL, api: string, channel: string, key: string | undefined, data: unknown): Promise<unknown[]> {
  const socket = new WebSocket(socketUrl(`${api}/stream`, root));
  return new Promise<unknown[]>((resolve, reject) => {
    socket.onopen = () => socket.send(textOf({ id: 1, action: "send", channel, key, data }));
    socket.onclose = ({ reason }) => reject(new Error(reason || "The gateway has not answered, so the record may not have been taken."));
    socket.onmessage = (message) => {
      const { data: records, error, detail } = parse(message.data) as Reply;
      const fault = Array.isArray(detail) ? detail[0] : undefined;
      if (records) resolve(records);
      else reject(new Refusal(fault?.msg ?? error ?? "", fault?.loc.slice(1).map(String)));
    };
  }).finally(() => socket.close());
}
