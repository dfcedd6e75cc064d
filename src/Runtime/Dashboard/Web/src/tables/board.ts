import type { HTMLPerspectiveViewerElement, ViewerConfigUpdate } from "@perspective-dev/viewer";
import type { PerspectiveWorkspaceConfig } from "@perspective-dev/workspace";
import type { Sink } from "../gateway/connection";
import type { Frame } from "../gateway/feed.worker";
import type { Layout, Workspace } from "../props";
import type { Theme } from "../shell/theme";
import { type Column, rowNumber } from "./columns";
import { Engine } from "./engine";
import { arrange, complete } from "./layouts";
import { restyleWithin } from "./restyle";

const themes = { light: "Pro Light", dark: "Pro Dark" };
const leastRowHeight = { wide: 250, narrow: 340 };

/** A view without groups keeps some bytes for every row that has passed through it, even when its table is replaced. */
const rowsPerRenewal = 250_000;

/** Has a panel make its view anew, by adding a filter that passes every row and taking it away. */
async function renewView(viewer: HTMLPerspectiveViewerElement) {
  const { filter = [], group_by }: ViewerConfigUpdate = await viewer.save();
  if (group_by?.length) return;
  await viewer.restore({ filter: [...filter, [rowNumber, ">=", 0]] });
  await viewer.restore({ filter });
}

/** A Perspective workspace with its engine. Its steps run one after another, since Perspective's may not overlap. */
export class Board implements Sink {
  readonly #workspace = document.createElement("perspective-workspace");
  readonly #engine: Promise<Engine>;
  #steps: Promise<unknown>;
  #theme = themes.light;
  #isReady = false;
  #rowsTaken = 0;

  constructor(
    host: HTMLElement,
    private readonly tables: Map<string, Column[]>,
    maxRows: number,
    private readonly onError: (error: unknown) => void,
  ) {
    restyleWithin(this.#workspace);
    host.append(this.#workspace);
    this.#engine = Engine.start(tables, maxRows);
    this.#steps = this.#engine.then(({ client }) => this.#workspace.load(client)).catch(onError);
  }

  wanted(): string[] {
    return this.#isReady && !this.#workspace.closest("[inert]") ? this.#viewers().map((viewer) => viewer.getAttribute("table") ?? "") : [];
  }

  async take(updates: Frame["tables"]) {
    if (updates.length === 0) return;
    await this.#then(async (engine) => {
      await engine.take(updates);
      this.#rowsTaken += updates.reduce((sum, { count }) => sum + count, 0);
      if (this.#rowsTaken > rowsPerRenewal) {
        this.#rowsTaken = 0;
        await Promise.all(this.#viewers().map(renewView));
      }
    });
  }

  show(layout: Layout, isNarrow: boolean) {
    return this.#then(async () => {
      const { config, rows } = arrange(layout, this.tables, isNarrow, this.#theme);
      this.#workspace.style.setProperty("--least-height", `${rows * leastRowHeight[isNarrow ? "narrow" : "wide"]}px`);
      await this.#replace(config);
      this.#isReady = true;
    });
  }

  add(table: string) {
    return this.#then(() => this.#workspace.addViewer({ ...complete({ table }, this.tables.get(table) ?? []), theme: this.#theme } as ViewerConfigUpdate));
  }

  setTheme(theme: Theme) {
    this.#theme = themes[theme];
    this.#workspace.setAttribute("theme", this.#theme);

    // A panel that is out of view is paused, and fails if it is restyled. So all are made anew.
    return this.#then(async () => {
      if (this.#isReady) await this.#replace(arrange((await this.#workspace.save()) as Workspace, this.tables, false, this.#theme).config);
    });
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

  /** A panel that stayed would keep the settings that the new layout does not name. */
  async #replace(config: PerspectiveWorkspaceConfig) {
    await this.#workspace.clear();
    await this.#workspace.restore(config);
  }

  #then(step: (engine: Engine) => Promise<unknown>) {
    this.#steps = this.#steps.then(async () => void (await step(await this.#engine))).catch(this.onError);
    return this.#steps;
  }
}
