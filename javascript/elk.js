// The interface of elkjs, with the layout done by sugid. It runs in browsers and in Node.js.

/** @import * as Api from "./elk.js" */
/** @typedef {Record<string, unknown>} Element A node, port, edge or label. */

const LISTS = ["children", "ports", "edges", "labels"];
const BOX = ["x", "y", "width", "height"];
const ROUTE = ["sections", "junctionPoints", "container"];
const ENDS = ["sources", "targets", "source", "sourcePort", "target", "targetPort"];
// Clients hang their own data on elements, which may be large, private or circular.
const SENT = ["id", "text", "layoutOptions", ...BOX, ...ENDS];

/**
 * @param {unknown} value
 * @returns {value is Element}
 */
function isElement(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * What the daemon needs of an element. As in elkjs, each default holds for every element that does
 * not set the option itself. Whatever is malformed is passed on, for the daemon to name.
 * @param {unknown} element
 * @param {Api.LayoutOptions} defaults
 * @returns {unknown}
 */
function toRequest(element, defaults) {
  if (!isElement(element)) return element;
  /** @type {Element} */
  const sent = {};
  for (const key of SENT) sent[key] = element[key];
  // The daemon reads "properties" first, and the last spelling of an option wins.
  const own = isElement(element.properties) ? Object.entries(element.properties) : [];
  const options = [...Object.entries(defaults).filter(([name]) => !own.some(([it]) => it === name)), ...own];
  if (options.length > 0) sent.properties = Object.fromEntries(options);
  for (const key of LISTS) {
    const list = element[key];
    sent[key] = Array.isArray(list) ? list.map((item) => toRequest(item, defaults)) : list;
  }
  return sent;
}

/**
 * @param {Element} element
 * @param {Element} answer The same element, laid out.
 */
function takeLayout(element, answer) {
  // Junction points of an earlier layout must not outlive its sections.
  if ("sections" in answer) delete element.junctionPoints;
  for (const key of [...BOX, ...ROUTE]) if (key in answer) element[key] = answer[key];
  for (const key of LISTS) {
    const answers = /** @type {Element[] | null | undefined} */ (answer[key]);
    const own = /** @type {Element[]} */ (element[key]);
    answers?.forEach((item, index) => takeLayout(own[index], item));
  }
}

/** @param {string} name */
function fromEnvironment(name) {
  const host = /** @type {{process?: {env?: Record<string, string | undefined>}}} */ (globalThis);
  return host.process?.env?.[name] || undefined;
}

/**
 * Takes HOST:PORT as the command does, a URL, or in a browser a path on the page's own server.
 * @param {string} server
 */
function baseUrl(server) {
  if (server.startsWith("unix:")) throw new Error(`${server}: fetch cannot reach a Unix socket`);
  const url = /^(https?:\/)?\//.test(server) ? server : `http://${server}`;
  return url.replace(/\/$/, "");
}

/** @param {Response} response */
async function failure(response) {
  let message = `status ${response.status}`;
  try {
    message = JSON.parse(await response.text()).error.message ?? message;
  } catch {
    // A proxy has answered, in a form of its own.
  }
  return Object.assign(new Error(`sugid: ${message}`), { status: response.status });
}

/** @implements {Api.ELK} */
class ELK {
  /** @type {Api.Connection} */
  static defaults = {};

  /** @type {Api.ELKConstructorArguments} */
  #settings;
  #running = new AbortController();

  /** @param {Api.ELKConstructorArguments} settings */
  constructor(settings = {}) {
    this.#settings = settings;
  }

  /**
   * @template {Api.ElkNode} T
   * @param {T} graph
   * @param {Api.ElkLayoutArguments} options
   * @returns {Promise<Api.LaidOut<T>>}
   */
  async layout(graph, { layoutOptions = this.#settings.defaultLayoutOptions, signal } = {}) {
    if (!isElement(graph)) throw new TypeError("layout needs a graph");
    // Read only now, since a library may have made its ELK before the application could set these.
    const {
      server = fromEnvironment("SUGI_SERVER") ?? "127.0.0.1:8000",
      token = fromEnvironment("SUGI_TOKEN"),
      query = {},
      onWarning = console.warn,
    } = { ...ELK.defaults, ...this.#settings };
    const base = baseUrl(server);
    const stop = signal ? AbortSignal.any([signal, this.#running.signal]) : this.#running.signal;
    const response = await fetch(`${base}/elk/elk?${new URLSearchParams({ name: "graph", ...query })}`, {
      method: "POST",
      // With these alone, a browser need not ask the daemon's leave before each request.
      headers: { Accept: "application/json", ...(token ? { Authorization: `Bearer ${token}` } : {}) },
      body: JSON.stringify(toRequest(graph, layoutOptions ?? {})),
      signal: stop,
    }).catch((/** @type {unknown} */ cause) => {
      stop.throwIfAborted();
      throw new Error(`no sugid answers at ${base}; is it running, and in a browser, does --allow-origin name this page?`, { cause });
    });
    if (!response.ok) throw await failure(response);
    takeLayout(graph, await response.json());
    // This decodes a character that was cut in two, where decodeURIComponent would throw.
    const warnings = new URLSearchParams(`text=${response.headers.get("Sugi-Warnings") ?? ""}`);
    for (const line of (warnings.get("text") ?? "").split("\n")) if (line) onWarning(line);
    return /** @type {Api.LaidOut<T>} */ (graph);
  }

  async knownLayoutAlgorithms() {
    return [{ id: "org.eclipse.elk.layered", name: "sugi" }];
  }

  terminateWorker() {
    this.#running.abort();
    this.#running = new AbortController();
  }
}

// The second name is what require() gives in Node.js.
export { ELK as default, ELK as "module.exports" };
