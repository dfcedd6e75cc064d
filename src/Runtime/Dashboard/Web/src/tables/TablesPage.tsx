import { Download, Save, Trash2 } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import type { Connection } from "../gateway/connection";
import type { Description } from "../gateway/description";
import type { AppProps, Layout } from "../props";
import { Dialog } from "../shell/Dialog";
import { Empty, Problem } from "../shell/Notices";
import { type Theme, useIsNarrow } from "../shell/theme";
import { useStored } from "../storage";
import { messageOf } from "../text";
import { Board } from "./board";
import { columnsOfTable } from "./columns";
import { defaultLayout } from "./layouts";

interface Props extends Pick<AppProps, "tables" | "layouts" | "processTables"> {
  connection: Connection;
  description: Description;
  theme: Theme;
}

function offeredLayouts({ description, layouts, processTables }: Props, tables: string[]): Record<string, Layout> {
  const given = layouts ?? Object.fromEntries(description.layouts.map(({ name, layout }) => [name, layout ?? []]));
  const usual = Object.keys(given).length > 0 ? given : { Default: defaultLayout(tables) };
  return processTables?.(usual, tables) ?? usual;
}

function download(name: string, layout: Layout) {
  const href = URL.createObjectURL(new Blob([JSON.stringify(layout, null, 2)], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: `${name}.json` }).click();
  URL.revokeObjectURL(href);
}

export function TablesPage(props: Props) {
  const { connection, description, theme } = props;
  const host = useRef<HTMLDivElement>(null);
  const isNarrow = useIsNarrow();
  const [board, setBoard] = useState<Board>();
  const [problem, setProblem] = useState<string>();
  const [newName, setNewName] = useState<string>();
  const [saved, setSaved] = useStored<Record<string, Layout>>("localStorage", `${connection.root.href}layouts`, {});
  const [chosen, choose] = useStored("localStorage", `${connection.root.href}layout`, "");

  // Props may be new objects at each render, so the effects depend on their text.
  const namesText = JSON.stringify(description.tables.map(({ name }) => name).filter((name) => props.tables?.includes(name) ?? true));
  const names: string[] = useMemo(() => JSON.parse(namesText), [namesText]);
  const layouts = { ...offeredLayouts(props, names), ...saved };
  const current = Object.hasOwn(layouts, chosen) ? chosen : (Object.keys(layouts)[0] ?? "");
  const layoutText = JSON.stringify(layouts[current] ?? []);

  useEffect(() => {
    const columns = new Map(names.map((name) => [name, columnsOfTable(description, name)]));
    const made = new Board(host.current as HTMLElement, columns, description.maxRows, (error) => {
      console.error(error);
      setProblem(messageOf(error));
    });
    connection.feed(made);
    setBoard(made);
    return () => {
      connection.feed(undefined);
      made.dispose();
    };
  }, [connection, description, names]);
  useEffect(() => void board?.setTheme(theme), [board, theme]);
  useEffect(() => {
    setProblem(undefined);
    void board?.show(JSON.parse(layoutText), isNarrow);
  }, [board, layoutText, isNarrow]);

  async function saveAs(name: string) {
    if (board) setSaved({ ...saved, [name]: await board.save() });
    choose(name);
  }

  return (
    <>
      <div className="toolbar">
        <select aria-label="Layout" value={current} onChange={(event) => choose(event.target.value)}>
          {Object.keys(layouts).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <select aria-label="Add a table" value="" onChange={(event) => board?.add(event.target.value)}>
          <option value="" hidden>
            Add a table
          </option>
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span className="hint grow wide-only">Open a panel with « to pivot, filter or chart it.</span>
        <button type="button" aria-label="Save layout" onClick={() => setNewName(current)}>
          <Save /> <span className="wide-only">Save layout</span>
        </button>
        <button type="button" aria-label="Download layout" title="Download layout" onClick={async () => board && download(current, await board.save())}>
          <Download />
        </button>
        {Object.hasOwn(saved, current) && (
          <button
            type="button"
            aria-label="Delete layout"
            title="Delete layout"
            onClick={() => setSaved(Object.fromEntries(Object.entries(saved).filter(([name]) => name !== current)))}
          >
            <Trash2 />
          </button>
        )}
      </div>
      <Problem text={problem} />
      {names.length === 0 && <Empty title="No tables">No channel of this gateway is both served and set.</Empty>}
      <div className="board" ref={host} hidden={names.length === 0} />
      {newName !== undefined && (
        <Dialog title="Save this layout" action="Save" onConfirm={() => saveAs(newName.trim())} onClose={() => setNewName(undefined)}>
          <label className="field">
            Name
            <input value={newName} required pattern=".*\S.*" maxLength={60} onChange={(event) => setNewName(event.target.value)} />
          </label>
          <p className="hint">It is kept in this browser.</p>
        </Dialog>
      )}
    </>
  );
}
