// Requests to the server, and answers that are tied to the inputs that they were asked for.

import { emit, store } from "./store.js";
import { answerInPageWords } from "./words.js";

const ANSWERS_KEPT = 6;
const UNREACHABLE = "The program does not answer. Start grillage serve again, and keep this tab open.";

/** One that no other tab has. */
export const jobName = () => Math.random().toString(36).slice(2);

/** An object, a Blob for a file, or `{errors}`. A long `job` is named, so that its progress can be told. */
export async function post(route, extra = {}, signal = null, job = "") {
  const { bridge, scenarios, active } = store.work;
  const body = JSON.stringify({ bridge, scenarios, scenario: active, options: store.options, ...extra });
  try {
    const response = await fetch(`/api/${route}`, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-Job": job },
      body,
      signal,
    });
    if (response.headers.get("Content-Type") === "application/json")
      return answerInPageWords(route, await response.json(), JSON.parse(body));
    if (response.ok) return await response.blob();
    return { errors: [await response.text()] };
  } catch {
    return { errors: [UNREACHABLE] };
  }
}

/** One kind of answer. `current` is null unless it was asked for exactly the inputs that stand now. */
export class Feed {
  #answers = new Map();
  #asking = null;
  #abort = null;

  constructor(route, inputs, extra = () => ({})) {
    Object.assign(this, { route, inputs, extra });
    /** The latest answer, which may be out of date. */
    this.last = null;
    this.job = jobName();
  }

  get key() {
    return JSON.stringify([this.inputs(), this.extra()]);
  }

  get current() {
    const answer = this.#answers.get(this.key) ?? null;
    if (answer && !answer.errors) this.last = answer;
    return answer;
  }

  get busy() {
    return this.#asking !== null;
  }

  /** Hang up on a request for earlier inputs, or on `any`, which stops the server's work on it. */
  abandon(any = false) {
    if (this.busy && (any || this.#asking !== this.key)) this.#abort.abort();
  }

  /** One request at a time: whoever still wants an answer asks again when this one is back. */
  async ask() {
    if (this.busy || this.current) return;
    const key = (this.#asking = this.key);
    const { signal } = (this.#abort = new AbortController());
    const answer = await post(this.route, this.extra(), signal, this.job);
    this.#asking = null;
    if (!answer.pending && !signal.aborted) this.#answers.set(key, answer);
    if (this.#answers.size > ANSWERS_KEPT) this.#answers.delete(this.#answers.keys().next().value);
    emit();
  }

  forgetErrors() {
    for (const [key, answer] of this.#answers) if (answer.errors) this.#answers.delete(key);
  }
}

export function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(";base64,")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}
