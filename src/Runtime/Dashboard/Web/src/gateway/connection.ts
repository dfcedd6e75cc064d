import { startWorker } from "../assets";
import { parseExact } from "../text";
import type { Description } from "./description";
import type { Frame, Reply, Request } from "./feed.worker";
import workerUrl from "./feed.worker?worker";

export interface Status {
  state: "connecting" | "live" | "lost" | "refused";
  /** The last that the server has given. It is the same object for as long as it says the same. */
  description?: Description;
}

export type Activity = Record<string, { ticks: number; rate: number }>;

/** Takes the rows of the tables that it shows. */
export interface Sink {
  wanted(): string[];
  take(tables: Frame["tables"]): Promise<void>;
}

const pace = 100;
const longestRetry = 5000;
const rateSeconds = 3;

/** Keeps a page connected to its gateway. It asks for rows only once the last have been taken in, so none queue. */
export class Connection {
  status: Status = { state: "connecting" };
  activity: Activity = {};

  readonly #listeners = new Set<() => void>();
  #samples: Frame[] = [];
  #described = "";
  #sink?: Sink;
  #sinkIsNew = false;
  #wake = () => {};

  constructor(readonly root: URL) {}

  subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  retryNow = () => this.#wake();

  feed(sink: Sink | undefined) {
    this.#sink = sink;
    this.#sinkIsNew = true;
  }

  async run(stop: AbortSignal) {
    const worker = await startWorker(workerUrl);
    const ask = (request: Request) =>
      new Promise<Reply>((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage(request);
      });

    for (let delay = 250; !stop.aborted; delay = Math.min(delay * 2, longestRetry)) {
      let reply = await ask({ connect: this.root.href });
      if ("description" in reply) {
        this.#open(reply.description);
        reply = await this.#follow(ask, stop);
        delay = 250;
      }
      if ("failure" in reply && !stop.aborted) {
        this.activity = {};
        this.#publish({ ...this.status, state: reply.failure });
        await this.#sleep(delay);
      }
    }
    worker.terminate();
  }

  #open(description: string) {
    const isSame = description === this.#described;
    if (!isSame) this.#sink = undefined;
    this.#described = description;
    this.#samples = [];
    this.#publish({ state: "live", description: isSame ? this.status.description : (parseExact(description) as Description) });
  }

  async #follow(ask: (request: Request) => Promise<Reply>, stop: AbortSignal): Promise<Reply> {
    for (;;) {
      // Naming no table makes the server forget what an earlier sink had.
      const sink = this.#sinkIsNew || document.hidden ? undefined : this.#sink;
      const start = performance.now();
      this.#sinkIsNew = false;
      const reply = await ask({ pull: sink?.wanted() ?? [] });
      if (!("frame" in reply) || stop.aborted) return reply;

      this.#measure(reply.frame);
      await sink?.take(reply.frame.tables);

      // Resting as long as the work took leaves a slow machine half of its time.
      await this.#sleep(Math.max(document.hidden ? 1000 : pace, performance.now() - start));
    }
  }

  #measure(frame: Frame) {
    const last = this.#samples.at(-1);
    if (last && frame.time - last.time < 1000) return;

    const oldest = this.#samples[0] ?? frame;
    const rateOf = (name: string, ticks: number) => (1000 * (ticks - (oldest.ticks[name] ?? 0))) / (frame.time - oldest.time) || 0;
    this.activity = Object.fromEntries(Object.entries(frame.ticks).map(([name, ticks]) => [name, { ticks, rate: rateOf(name, ticks) }]));
    this.#samples = [...this.#samples, { ...frame, tables: [] }].slice(-rateSeconds);
    this.#publish(this.status);
  }

  #publish(status: Status) {
    this.status = status;
    for (const listener of this.#listeners) listener();
  }

  #sleep(milliseconds: number) {
    return new Promise<void>((resolve) => {
      this.#wake = resolve;
      setTimeout(resolve, milliseconds);
    });
  }
}
