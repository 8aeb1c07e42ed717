// The work of one panel: its own worker, with a bar that shows progress, stops it, and says what went wrong.

import { find, fromTemplate, make, part, save } from "./dom.js";
import { Ended, Engine, Stopped } from "./engine.js";

/** @import {Program} from "./engine.js" */
/** @import {Dropped, Format, Requests} from "./protocol.js" */

/** @type {[Format, string][]} */
const formats = [["md", "Markdown"], ["html", "HTML"], ["json", "JSON"]];

export class Job {
  /** Is called when the worker is gone, with the result that it kept. @type {() => void} */
  onEnded = () => undefined;

  #panel;
  #engine;
  #status;
  #progress;
  #stop;
  #again;
  #error;
  #latest = 0; // only the latest request may change the bar

  /**
   * @param {HTMLElement} panel
   * @param {Promise<Program>} program
   */
  constructor(panel, program) {
    const bar = part(".job", panel);
    bar.append(fromTemplate("#job"));
    this.#panel = panel;
    this.#engine = new Engine(program);
    this.#status = part("[role=status]", bar);
    this.#progress = find("progress", HTMLProgressElement, bar);
    this.#stop = part(".stop", bar);
    this.#again = part(".again", bar);
    this.#error = part(".error", bar);
    this.#stop.onclick = () => { this.#engine.stop(); };
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && !panel.hidden) this.#engine.stop();
    });
  }

  /**
   * Asks the engine. It returns undefined if there is no answer, and the bar then says why.
   * @template {keyof Requests} K
   * @param {string} doing what the bar says meanwhile
   * @param {K} kind
   * @param {Requests[K][0]} fields
   * @param {Dropped[]} files
   */
  async ask(doing, kind, fields, files = []) {
    const turn = ++this.#latest;
    this.#show(`${doing}…`, true);
    try {
      const answer = await this.#engine.ask(kind, fields, files, (done, total) => { this.showProgress(done, total); });
      if (turn === this.#latest) this.#show("", false);
      return answer;
    } catch (error) {
      if (turn === this.#latest) this.fail(error);
      return undefined;
    }
  }

  /** Drops the work in hand without a word, since other work takes its place. */
  abandon() {
    this.#latest++;
    this.#engine.stop();
    this.#show("", false);
  }

  /** @param {unknown} error */
  fail(error) {
    const hadFocus = document.activeElement === this.#stop;
    this.#show(error instanceof Stopped ? "Stopped, with no verdict." : "", false);
    if (!(error instanceof Stopped)) {
      this.#error.textContent = error instanceof Error ? error.message : String(error);
      this.#error.hidden = false;
    }
    if (error instanceof Ended) this.onEnded();
    if (hadFocus) this.#again.focus();
  }

  dismissError() {
    this.#error.hidden = true;
  }

  /** @param {() => unknown} action */
  offerAgain(action) {
    this.#again.hidden = false;
    this.#again.onclick = action;
  }

  /** @param {string} words */
  say(words) {
    this.#status.textContent = words;
  }

  /**
   * @param {number} done
   * @param {number} total
   */
  showProgress(done, total) {
    if (done < total) this.#progress.value = done / total;
    else this.#progress.removeAttribute("value");
  }

  /**
   * Gives the panel a button for each format of its report.
   * @param {"findingReport" | "checkReport" | "auditReport"} kind
   * @param {string} name
   */
  offerDownloads(kind, name) {
    for (const [format, label] of formats) {
      const button = make("button", format, label);
      button.onclick = async () => {
        const text = await this.ask("Writing the report", kind, { format });
        if (text !== undefined) save(`${name}.${format}`, text);
      };
      part(".downloads", this.#panel).append(button);
    }
  }

  /**
   * @param {string} words
   * @param {boolean} isBusy
   */
  #show(words, isBusy) {
    this.say(words);
    this.#panel.dataset.busy = String(isBusy);
    this.#progress.removeAttribute("value");
    this.#progress.hidden = this.#stop.hidden = !isBusy;
    this.#again.hidden = this.#error.hidden = true;
  }
}
