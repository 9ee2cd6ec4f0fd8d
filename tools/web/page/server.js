// Requests to tmesh. Each lane has at most one under way, and only the answer to its newest question is used.

/** @typedef {{error: string, line?: number, place?: string[]}} Failure */

/** In milliseconds. An answer this young is awaited, since a new connection would take as long. */
const GRACE = 80;

/** @template Answer */
export class Lane {
  /** @type {AbortController | null} */
  #running = null;
  /** @type {(() => void) | null} */
  #next = null;
  #timer = 0;
  #started = 0;

  /**
   * @param {string} path
   * @param {object} body a file, or what becomes JSON
   * @param {(answer: Answer) => void} onAnswer
   * @param {(failure: Failure) => void} onFailure
   */
  ask(path, body, onAnswer, onFailure) {
    this.#next = () => void this.#send(path, body, onAnswer, onFailure);
    clearTimeout(this.#timer);
    const wait = this.#running ? this.#started + GRACE - performance.now() : 0;
    if (wait > 0) this.#timer = setTimeout(() => this.#advance(), wait);
    else this.#advance();
  }

  cancel() {
    this.#next = null;
    this.#advance();
  }

  #advance() {
    const next = this.#next;
    clearTimeout(this.#timer);
    this.#running?.abort();
    this.#running = this.#next = null;
    next?.();
  }

  /**
   * @param {string} path
   * @param {object} body
   * @param {(answer: Answer) => void} onAnswer
   * @param {(failure: Failure) => void} onFailure
   */
  async #send(path, body, onAnswer, onFailure) {
    const own = (this.#running = new AbortController());
    this.#started = performance.now();
    let reply;
    try {
      const response = await fetch(path, {
        method: "POST",
        body: body instanceof Blob ? body : JSON.stringify(body),
        signal: own.signal,
      });
      reply = response.headers.get("content-type")?.includes("json")
        ? await response.json()
        : { error: await response.text() };
    } catch {
      reply = { error: "tmesh serve does not answer: is it still running?" };
    }
    if (own !== this.#running) return;
    this.#running = null;
    if (this.#next) this.#advance();
    else if ("error" in reply) onFailure(reply);
    else onAnswer(reply);
  }
}
