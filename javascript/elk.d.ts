/** By name, such as "elk.direction". */
export type LayoutOptions = Record<string, string | number | boolean>;

export interface ElkPoint {
  x: number;
  y: number;
}

export interface ElkGraphElement {
  id?: string;
  labels?: ElkLabel[];
  layoutOptions?: LayoutOptions;
}

/** `x` and `y` are those of the top left corner, measured from the owner's. */
export interface ElkShape extends ElkGraphElement, Partial<ElkPoint> {
  width?: number;
  height?: number;
}

export interface ElkLabel extends ElkShape {
  text?: string;
}

export interface ElkPort extends ElkShape {
  id: string;
}

export interface ElkNode extends ElkShape {
  id: string;
  children?: ElkNode[];
  ports?: ElkPort[];
  edges?: ElkExtendedEdge[];
}

export interface ElkEdgeSection {
  id: string;
  startPoint: ElkPoint;
  bendPoints?: ElkPoint[];
  endPoint: ElkPoint;
  incomingShape?: string;
  outgoingShape?: string;
}

export interface ElkExtendedEdge extends ElkGraphElement {
  id: string;
  /** The ids of nodes or ports. */
  sources: string[];
  targets: string[];
  /** The node from whose corner the edge's points and labels are measured. */
  container?: string;
  sections?: ElkEdgeSection[];
  junctionPoints?: ElkPoint[];
}

/** A graph with its own fields, and those that a layout adds. */
export type LaidOut<T extends ElkNode> = Omit<T, "children" | "edges"> &
  Omit<ElkNode, "children" | "edges"> & {
    children?: (NonNullable<T["children"]>[number] & ElkNode)[];
    edges?: (NonNullable<T["edges"]>[number] & ElkExtendedEdge)[];
  };

export interface Connection {
  /** HOST:PORT or a URL. The default is SUGI_SERVER in Node.js, and else 127.0.0.1:8000. */
  server?: string;
  /** The daemon's bearer token. The default is SUGI_TOKEN in Node.js. */
  token?: string;
  /** The daemon's options for a request, such as `{pipeline: "best", "time-limit": "2"}`. */
  query?: Record<string, string>;
  /** Gets each warning. The default is `console.warn`. */
  onWarning?: (message: string) => void;
}

export interface ELKConstructorArguments extends Connection {
  /** For each call of `layout` that gives no `layoutOptions`. */
  defaultLayoutOptions?: LayoutOptions;
  /** These are accepted for the sake of code written for elkjs, and have no effect. */
  algorithms?: string[];
  workerUrl?: string;
  workerFactory?: (url?: string) => unknown;
}

export interface ElkLayoutArguments {
  /** Each holds for every element that does not set it. */
  layoutOptions?: LayoutOptions;
  /** Cancels the layout, in the daemon too. */
  signal?: AbortSignal;
  /** These are accepted for the sake of code written for elkjs, and have no effect. */
  logging?: boolean;
  measureExecutionTime?: boolean;
}

export interface ELK {
  /**
   * Writes the layout into the graph, and resolves to it. If the daemon refuses, the graph is
   * unchanged, and the error has the daemon's message and its HTTP `status`.
   */
  layout<T extends ElkNode>(graph: T, options?: ElkLayoutArguments): Promise<LaidOut<T>>;
  knownLayoutAlgorithms(): Promise<{ id: string; name: string }[]>;
  /** Cancels the layouts that are under way. */
  terminateWorker(): void;
}

declare const ElkConstructor: {
  new (settings?: ELKConstructorArguments): ELK;
  /** For every ELK that is not told otherwise, such as one that a library makes for itself. */
  defaults: Connection;
};
export default ElkConstructor;
