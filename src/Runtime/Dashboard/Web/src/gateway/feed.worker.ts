// Holds the feed's socket and turns its records into columns, so that a busy channel leaves the page's thread to the user.
import { type Column, columnsOfTable, toColumns } from "../tables/columns";
import { parseExact } from "../text";
import type { Description } from "./description";
import { socketUrl } from "./http";

/** The page makes one request at a time. */
export type Request = { connect: string } | { pull: string[] };
export type Reply = { description: string } | { frame: Frame } | { failure: "lost" | "refused" };

export interface Frame {
  /** The server's clock, in milliseconds. */
  time: number;
  /** How often each channel has ticked. */
  ticks: Record<string, number>;
  tables: { name: string; replaces: boolean; count: number; columns?: string }[];
}

interface Answer extends Omit<Frame, "tables"> {
  tables: { name: string; replaces: boolean; first: number; rows: [string | null, unknown][] }[];
}

const patience = 20_000;
const longInteger = /[:,[]-?\d{16}/;

let socket: WebSocket | undefined;
let columns = new Map<string, Column[]>();

function hear(from: WebSocket, event: "onopen" | "onmessage"): Promise<string> {
  let timer: number | undefined;
  return new Promise<string>((resolve, reject) => {
    timer = setTimeout(reject, patience);
    from[event] = (message: Event) => resolve((message as MessageEvent).data);
    from.onclose = reject;
  }).finally(() => clearTimeout(timer));
}

async function connect(root: string): Promise<Reply> {
  socket?.close();
  const response = await fetch(new URL("dashboard/description", root), { credentials: "include", redirect: "manual", signal: AbortSignal.timeout(patience) });
  if (!response.ok) return { failure: response.type === "opaqueredirect" || response.status === 401 || response.status === 403 ? "refused" : "lost" };

  const text = await response.text();
  const description: Description = JSON.parse(text);
  columns = new Map(description.tables.map(({ name }) => [name, columnsOfTable(description, name)]));
  socket = new WebSocket(socketUrl("dashboard/feed", root));
  await hear(socket, "onopen");
  return { description: text };
}

async function pull(names: string[]): Promise<Reply> {
  if (socket?.readyState !== WebSocket.OPEN) return { failure: "lost" };
  socket.send(names.join("\n"));
  const text = await hear(socket, "onmessage");
  const answer = (longInteger.test(text) ? parseExact(text) : JSON.parse(text)) as Answer;
  const tables = answer.tables.map(({ name, replaces, first, rows }) => ({
    name,
    replaces,
    count: rows.length,
    columns: toColumns(columns.get(name) ?? [], first, rows),
  }));
  return { frame: { ...answer, tables } };
}

self.onmessage = async ({ data }: MessageEvent<Request>) =>
  self.postMessage(await ("connect" in data ? connect(data.connect) : pull(data.pull)).catch((): Reply => ({ failure: "lost" })));
