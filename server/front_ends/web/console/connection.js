import { recall, remember } from "./storage.js";
/** @import {Response, Welcome} from "./protocol.js" */

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 4000;
// A server that lost its power closes nothing, so silence must count as a loss too.
const PATIENCE_MS = 30000;

export class RequestError extends Error {
  /** @param {{code: string, message: string, field?: string}} error */
  constructor({ code, message, field = "" }) {
    super(message);
    this.code = code;
    this.field = field;
  }
}

/**
 * @typedef {object} Listener
 * @property {(welcome: Welcome) => void} opened
 * @property {() => void} lost it is already trying again
 * @property {(wasWrong: boolean) => void} needsToken it waits for `open`
 * @property {(event: Response) => void} event
 */

/** The WebSocket to the server, which it opens again whenever it is lost. */
export class Connection {
  token = recall("sessionStorage", "token");
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {Map<string, {resolve: (response: Response) => void, reject: (error: Error) => void}>} */
  #pending = new Map();
  #listener;
  #lastId = 0;
  #largestRequest = Infinity;
  #retryMs = FIRST_RETRY_MS;
  #retry = 0;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  open(token = this.token) {
    this.#close();
    this.token = token;
    this.#socket = new WebSocket(new URL("v1/websocket", location.href).href.replace(/^http/, "ws"));
    this.#socket.onopen = () => this.#greet();
    this.#socket.onmessage = ({ data }) => this.#receive(JSON.parse(data));
    this.#socket.onclose = () => this.#lose();
  }

  /**
   * @param {object} body
   * @returns {Promise<Response>} rejects with a RequestError
   */
  async request(body) {
    if (this.#socket?.readyState !== WebSocket.OPEN) throw unreachable();
    const id = String(++this.#lastId);
    const json = JSON.stringify({ id, ...body });
    if (new Blob([json]).size > this.#largestRequest) {
      const message = `this is over the server's limit of ${this.#largestRequest} bytes (server.max_request_bytes)`;
      throw new RequestError({ code: "LIMIT_EXCEEDED", message });
    }
    this.#socket.send(json);
    const deadline = setTimeout(() => this.#lose(), PATIENCE_MS);
    try {
      return await new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
    } finally {
      clearTimeout(deadline);
      this.#pending.delete(id);
    }
  }

  async #greet() {
    try {
      const { welcome } = await this.request({ hello: { token: this.token } });
      remember("sessionStorage", "token", this.token);
      this.#largestRequest = welcome.max_request_bytes;
      this.#retryMs = FIRST_RETRY_MS;
      this.#listener.opened(welcome);
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      if (error.code !== "UNAUTHENTICATED") return;
      this.#close();
      this.#listener.needsToken(this.token !== "");
    }
  }

  /** @param {Response} response */
  #receive(response) {
    const caller = this.#pending.get(response.id);
    if (!caller) this.#listener.event(response);
    else if (response.error) caller.reject(new RequestError(response.error));
    else caller.resolve(response);
  }

  #lose() {
    this.#close();
    this.#listener.lost();
    this.#retry = setTimeout(() => this.open(), this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
  }

  #close() {
    clearTimeout(this.#retry);
    if (this.#socket) this.#socket.onclose = null;
    this.#socket?.close();
    for (const { reject } of this.#pending.values()) reject(unreachable());
  }
}

function unreachable() {
  return new RequestError({ code: "UNAVAILABLE", message: "the server cannot be reached" });
}

/**
 * For requests that are made again anyway once the connection is back.
 * @param {unknown} error
 */
export function ignoreLoss(error) {
  if (!(error instanceof RequestError && error.code === "UNAVAILABLE")) throw error;
}
