import type { HTMLPerspectiveViewerElement, ViewerConfigUpdate } from "@perspective-dev/viewer";
import type { Sink } from "../gateway/connection";
import type { Frame } from "../gateway/feed.worker";
import type { Layout, Workspace } from "../props";
import type { Theme } from "../shell/theme";
import type { Column } from "./columns";
import { Engine } from "./engine";
import { arrange, complete } from "./layouts";

const themes = { light: "Pro Light", dark: "Pro Dark" };
const leastRowHeight = { wide: 250, narrow: 340 };

/** A Perspective workspace with its engine. Its steps run one after another, since Perspective's may not overlap. */
export class Board implements Sink {
  readonly #workspace = document.createElement("perspective-workspace");
  readonly #engine: Promise<Engine>;
  #steps: Promise<unknown>;
  #theme = themes.light;
  #isReady = false;

  constructor(
    host: HTMLElement,
    private readonly tables: Map<string, Column[]>,
    maxRows: number,
    private readonly onError: (error: unknown) => void,
  ) {
    host.append(this.#workspace);
    this.#engine = Engine.start(tables, maxRows);
    this.#steps = this.#engine.then(({ client }) => this.#workspace.load(client)).catch(onError);
  }

  wanted(): string[] {
    // A page that is not in view has no width.
    return this.#isReady && this.#workspace.offsetWidth > 0 ? this.#viewers().map((viewer) => viewer.getAttribute("table") ?? "") : [];
  }

  async take(updates: Frame["tables"]) {
    if (updates.length > 0) await this.#then((engine) => engine.take(updates));
  }

  show(layout: Layout, isNarrow: boolean) {
    return this.#then(async () => {
      const { config, rows } = arrange(layout, this.tables, isNarrow, this.#theme);
      this.#workspace.style.minHeight = `${rows * leastRowHeight[isNarrow ? "narrow" : "wide"]}px`;

      // A panel that stayed would keep the settings that the new layout does not name.
      await this.#workspace.clear();
      await this.#workspace.restore(config);
      this.#isReady = true;
    });
  }

  add(table: string) {
    return this.#then(() => this.#workspace.addViewer({ ...complete({ table }, this.tables.get(table) ?? []), theme: this.#theme } as ViewerConfigUpdate));
  }

  setTheme(theme: Theme) {
    this.#theme = themes[theme];
    this.#workspace.setAttribute("theme", this.#theme);
    return this.#then(() => Promise.all(this.#viewers().map((viewer) => viewer.restore({ theme: this.#theme }))));
  }

  async save() {
    await this.#steps;
    return (await this.#workspace.save()) as Workspace;
  }

  dispose() {
    this.#workspace.hidden = true;
    void this.#then(async (engine) => {
      await this.#workspace.clear();
      await this.#workspace.flush();
      this.#workspace.remove();
      engine.stop();
    });
  }

  #viewers() {
    return [...this.#workspace.querySelectorAll<HTMLPerspectiveViewerElement>("perspective-viewer")];
  }

  #then(step: (engine: Engine) => Promise<unknown>) {
    this.#steps = this.#steps.then(async () => void (await step(await this.#engine))).catch(this.onError);
    return this.#steps;
  }
}
