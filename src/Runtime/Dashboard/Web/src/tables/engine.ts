import perspective, { type Client, type Table } from "@perspective-dev/client";
import engineWorker from "@perspective-dev/client/dist/cdn/perspective-server.worker.js?worker";
import engineWasm from "@perspective-dev/server/dist/wasm/perspective-server.wasm";
import viewer from "@perspective-dev/viewer";
import viewerWasm from "@perspective-dev/viewer/dist/wasm/perspective-viewer.wasm";
import "@perspective-dev/viewer-datagrid";
import "@perspective-dev/viewer-d3fc";
import "@perspective-dev/workspace";
import { fetchAsset, startWorker } from "../assets";
import type { Frame } from "../gateway/feed.worker";
import type { Column } from "./columns";

let loaded: Promise<void> | undefined;

function load() {
  perspective.init_server(fetchAsset(engineWasm));
  return viewer.init_client(fetchAsset(viewerWasm));
}

/** A Perspective engine in a worker, with a bounded table for each of the gateway's. */
export class Engine {
  private constructor(
    readonly client: Client,
    private readonly worker: Worker,
    private readonly tables: Map<string, Table>,
  ) {}

  static async start(columns: Map<string, Column[]>, limit: number): Promise<Engine> {
    loaded ??= load();
    await loaded;
    const worker = await startWorker(engineWorker);
    const client = await perspective.worker(Promise.resolve(worker));
    const tables = new Map<string, Table>();
    for (const [name, own] of columns) {
      tables.set(name, await client.table(Object.fromEntries(own.map((column) => [column.name, column.type])), { name, limit }));
    }
    return new Engine(client, worker, tables);
  }

  async take(updates: Frame["tables"]) {
    for (const { name, replaces, columns } of updates) {
      const table = this.tables.get(name);
      await (columns === undefined ? table?.clear() : table?.[replaces ? "replace" : "update"](columns, { format: "columns", port_id: null }));
    }
  }

  stop() {
    this.worker.terminate();
  }
}
