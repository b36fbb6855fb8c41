// The page's side of the worker. FLINT cannot be interrupted, so to stop is to end the worker; a spare is kept warm.

// The spare waits this long, so that it does not slow the first answer.
const SPARE_DELAY = 1500;
const GRACE = 500;

class Runner {
  constructor() {
    this.worker = new Worker(new URL("worker.js", document.baseURI), { type: "module" });
    this.listener = () => {};
    this.isReady = false;
    this.failure = null;
    this.settled = new Promise((resolve) => {
      const hear = (event) => {
        this.isReady ||= event.kind === "ready";
        if (event.kind === "failed") this.failure = event.message;
        resolve();
        this.listener(event);
      };
      this.worker.onmessage = ({ data }) => hear(data);
      this.worker.onerror = (error) => hear({ kind: "failed", message: error.message ?? "the worker did not start" });
    });
  }
}

export class Engine {
  #spare = null;
  #cancel = null;

  /** `onChange` is called whenever `isReady`, `isBusy` or `failure` may have changed. */
  constructor(onChange) {
    this.onChange = onChange;
    this.#replace();
  }

  get isReady() {
    return this.runner.isReady;
  }

  get isBusy() {
    return this.#cancel !== null;
  }

  get failure() {
    return this.runner.failure;
  }

  #replace() {
    this.runner?.worker.terminate();
    const runner = (this.runner = this.#spare && !this.#spare.failure ? this.#spare : new Runner());
    this.#spare = null;
    runner.settled.then(() => {
      this.onChange();
      setTimeout(() => {
        if (this.runner === runner && runner.isReady) this.#spare ??= new Runner();
      }, SPARE_DELAY);
    });
  }

  /** Stops what is running first. It gives "done", "stopped", "crashed", or "unavailable" if the engine will not load. */
  run(request, onEvent) {
    this.stop();
    if (this.failure) this.#replace();
    const runner = this.runner;
    return new Promise((resolve) => {
      let hasStarted = false;
      const end = (outcome) => {
        this.#cancel = null;
        runner.listener = () => {};
        if (hasStarted && outcome !== "done") this.#replace();
        this.onChange();
        resolve(outcome);
      };
      const cancel = (this.#cancel = () => end("stopped"));
      this.onChange();
      runner.settled.then(() => {
        if (this.#cancel !== cancel) return;
        if (runner.failure) return end("unavailable");
        hasStarted = true;
        runner.listener = (event) => {
          if (event.kind === "done") end("done");
          else onEvent(event);
          if (event.kind === "failed") end("crashed");
        };
        runner.worker.postMessage(request);
      });
    });
  }

  /** A new worker takes seconds, so a run that is about to end is given time to. */
  async waitBriefly() {
    const deadline = performance.now() + GRACE;
    while (this.isBusy && performance.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 10));
  }

  stop() {
    this.#cancel?.();
  }
}

/** The error to show at the statement that ended a worker. */
export function crashReport(reason) {
  const error = { kind: "problem", level: "error" };
  // Chromium and Safari say the first, and Firefox the second.
  if (/call stack|too much recursion/i.test(reason)) {
    const hint = "install modlang, which has more room";
    return { ...error, message: "this is nested too deeply for a browser", hint };
  }
  return {
    ...error,
    message: "this ran out of memory or crashed",
    hint: "for a calculation so large, install modlang",
  };
}
