import { Graph, layout } from "@dagrejs/dagre";
import type { Channel } from "../gateway/description";

export interface Box {
  id: string;
  kind: "channel" | "module" | "web";
  label: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Arrow {
  id: string;
  channel: string;
  path: string;
}

const letterWidth = 7.6;

/** The gateway lists a module once for each key of a basket, and the web's sends as a module of their own. */
export const modulesOf = (users: string[]) => [...new Set(users.map((user) => (user.startsWith("Send[") ? "Web sends" : user.replace(/<.*/s, ""))))];

/** Rounds a line's corners, by curving from the middle of each part to that of the next. */
function curveThrough(points: { x: number; y: number }[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    return index === 0 ? `M${x} ${y}` : next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return steps.join("");
}

export function drawDiagram(channels: Channel[], isNarrow: boolean): { width: number; height: number; boxes: Box[]; arrows: Arrow[] } {
  const graph = new Graph().setGraph({ rankdir: isNarrow ? "TB" : "LR", nodesep: isNarrow ? 12 : 22, ranksep: isNarrow ? 40 : 72, marginx: 8, marginy: 8 });
  function add(kind: Box["kind"], label: string) {
    const id = `${kind}:${label}`;
    graph.setNode(id, { id, kind, label, width: Math.max(96, label.length * letterWidth + 32), height: kind === "channel" ? 52 : 38 });
    return id;
  }

  for (const { name, setters, getters } of channels) {
    const channel = add("channel", name);
    for (const module of modulesOf(setters)) graph.setEdge(add(module.includes(" ") ? "web" : "module", module), channel, { channel: name });
    for (const module of modulesOf(getters)) graph.setEdge(channel, add("module", module), { channel: name });
  }

  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const arrows = graph.edges().map((edge) => ({ id: `${edge.v}>${edge.w}`, channel: graph.edge(edge).channel, path: curveThrough(graph.edge(edge).points) }));
  return { width: Math.max(width, 0), height: Math.max(height, 0), boxes: graph.nodes().map((id) => graph.node(id)), arrows };
}
