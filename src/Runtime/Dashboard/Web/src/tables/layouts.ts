import type { PerspectiveWorkspaceConfig } from "@perspective-dev/workspace";
import type { Layout, View } from "../props";
import { type Column, rowNumber } from "./columns";

const mostByDefault = 6;

export const defaultLayout = (tables: string[]): Layout => tables.slice(0, mostByDefault).map((table) => ({ table }));

/** Gives a view what it has left out: a heading, the newest rows first, and numbers that are not cut to two places. */
export function complete(view: View, columns: Column[]): View {
  const isGrid = (view.plugin ?? "Datagrid") === "Datagrid";
  const isPlain = isGrid && !view.group_by?.length && !view.split_by?.length;
  const isState = view.table.startsWith("state/");
  const numbers = columns.filter(({ type }) => type === "float");
  return {
    title: isState ? `${view.table.slice("state/".length)} (state)` : view.table,
    plugin: "Datagrid",
    group_rollup_mode: isGrid ? "rollup" : "flat",
    columns: columns.map(({ name }) => name).filter((name) => name !== rowNumber && name !== "id"),
    sort: isPlain && !isState ? [[rowNumber, "desc"]] : [],
    columns_config: Object.fromEntries(
      numbers.map(({ name, isWhole }) => [name, { number_format: { minimumFractionDigits: isWhole ? 0 : 2, maximumFractionDigits: 8 } }]),
    ),
    ...view,
  };
}

/**
 * Gives a layout as a workspace takes it, and how many rows of panels it has.
 * A saved arrangement is kept, unless the screen is too narrow for it or one of its tables is gone.
 */
export function arrange(layout: Layout, tables: Map<string, Column[]>, isNarrow: boolean, theme: string): { config: PerspectiveWorkspaceConfig; rows: number } {
  const all = Array.isArray(layout) ? layout.map((view, index): [string, View] => [`view${index}`, view]) : Object.entries(layout.viewers);
  const kept = all.filter(([, view]) => tables.has(view.table));
  const viewers = Object.fromEntries(kept.map(([slot, view]) => [slot, { ...complete(view, tables.get(view.table) ?? []), theme }]));
  if (!Array.isArray(layout) && !isNarrow && kept.length === all.length)
    return { config: { sizes: [1], ...layout, viewers } as PerspectiveWorkspaceConfig, rows: 1 };

  const split = <T>(orientation: string, children: T[]) => ({ type: "split-area", orientation, children, sizes: children.map(() => 1 / children.length) });
  const panels = kept.map(([slot]) => ({ type: "tab-area", widgets: [slot], currentIndex: 0 }));
  const across = isNarrow ? 1 : 2;
  const rows = Array.from({ length: Math.ceil(panels.length / across) }, (_, row) => split("horizontal", panels.slice(row * across, (row + 1) * across)));
  return {
    config: { sizes: [1], viewers, detail: { main: rows.length > 0 ? split("vertical", rows) : null } } as PerspectiveWorkspaceConfig,
    rows: rows.length,
  };
}
