// Code as a client of elkjs writes it. The type checker must accept it, bar the marked mistakes.
import ELK, { type ElkNode, type ElkPoint } from "./elk.js";

ELK.defaults.server = "127.0.0.1:8000";
const elk = new ELK({ defaultLayoutOptions: { "elk.direction": "DOWN" } });
const graph = await elk.layout({
  id: "root",
  children: [{ id: "a", width: 30, height: 20, colour: "red" }],
  edges: [{ id: "loop", sources: ["a"], targets: ["a"] }],
});

export const whole: ElkNode = graph;
export const x: number | undefined = graph.children?.[0].x;
export const colour: string | undefined = graph.children?.[0].colour;
export const start: ElkPoint | undefined = graph.edges?.[0].sections?.[0].startPoint;

// @ts-expect-error A node needs an id.
await elk.layout({ id: "root", children: [{ width: 30 }] });
