// The panel that audits a document, and keeps the reader's changes to it.

import { find, onSubmit, part, save } from "./dom.js";
import { ResultView } from "./result.js";
import { textOf } from "./source.js";

/** @import {Job} from "./job.js" */
/** @import {Dropped} from "./protocol.js" */

const example = String.raw`\documentclass{article}
\newtheorem{lemma}{Lemma}
\begin{document}
\section{Waiting times}
Let $\lambda > 0$.
\begin{lemma}
  $\int_0^\infty \lambda e^{-\lambda t} \, dt = 1$.
\end{lemma}
The mean waiting time is
\begin{align}
  \int_0^\infty t \lambda e^{-\lambda t} \, dt
    &= \left[ -t e^{-\lambda t} \right]_0^\infty + \int_0^\infty e^{-\lambda t} \, dt \\
    &= \left[ \frac{e^{-\lambda t}}{\lambda} \right]_0^\infty \\
    &= -\frac{1}{\lambda}.
\end{align}
\section{Sums}
\begin{lemma}
  $\sum_{k=1}^n k^2 = \frac{n(n+1)(2n-1)}{6}$.
\end{lemma}
\end{document}
`;

export class DocumentPanel {
  #job;
  /** @type {ResultView} */
  #result;
  /** @type {Dropped[]} */
  #files = [];
  /** @type {Promise<Dropped[]> | undefined} */
  #dropped;
  /** Each change is the name of a source, with its whole text afterwards. @type {[string, string][]} */
  #changes = [];
  #editor = find("#editor", HTMLFormElement);
  #text = find("#editor-text", HTMLTextAreaElement);
  /** @type {(text: string) => unknown} */
  #onEdited = () => undefined;

  /** @param {Job} job */
  constructor(job) {
    this.#job = job;
    this.#result = new ResultView(job, (name, text) => this.#change(name, text, this.#result.step));
    job.offerDownloads("auditReport", "audit");
    job.onEnded = () => {
      this.#result.hide();
      job.offerAgain(() => this.#audit(-1));
    };
    part("#example").onclick = () => this.openText("example.tex", example);
    part("#write").onclick = () => { this.#edit("the document", "", (text) => this.openText("pasted", text)); };
    part("#edit").onclick = () => {
      const { source } = this.#result;
      if (source) this.#edit(source.name, textOf(source), (text) => this.#change(source.name, text, -1));
    };
    part("#save").onclick = () => {
      const { source } = this.#result;
      if (source) save(source.name.replace(/^.*\//su, ""), textOf(source));
    };
    part("#undo").onclick = () => {
      this.#changes.pop();
      return this.#audit(this.#result.step);
    };
    part("#editor-cancel").onclick = () => {
      this.#editor.hidden = true;
      part(this.#editor.dataset.opener ?? "").focus();
    };
    onSubmit(this.#editor, () => this.#onEdited(this.#text.value));
  }

  /** @param {Promise<Dropped[]>} files */
  async open(files) {
    this.#job.abandon();
    this.#result.hide();
    this.#dropped = files;
    try {
      const listed = await files;
      if (this.#dropped !== files) return; // a large folder is listed slowly, and something else has been dropped since
      this.#files = listed;
    } catch (error) {
      if (this.#dropped === files) this.#job.fail(error);
      return;
    }
    this.#changes = [];
    await this.#audit(-1);
    const isOutOfSight = part("#verdict").getBoundingClientRect().top > innerHeight * 0.75;
    if (isOutOfSight && !part("#document").hidden) part("#tabs").scrollIntoView();
  }

  /**
   * @param {string} path
   * @param {string} text
   */
  openText(path, text) {
    return this.open(Promise.resolve([{ path, blob: new Blob([text]) }]));
  }

  /**
   * @param {string} name
   * @param {string} text
   * @param {(text: string) => unknown} onEdited
   */
  #edit(name, text, onEdited) {
    part("#editor-name").textContent = name;
    this.#editor.dataset.opener = text ? "#edit" : "#write";
    this.#text.value = text;
    this.#onEdited = onEdited;
    this.#editor.hidden = false;
    this.#text.setSelectionRange(0, 0);
    this.#text.focus();
  }

  /**
   * @param {string} name
   * @param {string} text
   * @param {number} step
   */
  #change(name, text, step) {
    this.#changes.push([name, text]);
    return this.#audit(step);
  }

  /** @param {number} step the one to show afterwards, or −1 */
  async #audit(step) {
    this.#job.abandon();
    this.#result.hide();
    this.#editor.hidden = part("#document-start").hidden = true;
    part("#changes").hidden = this.#changes.length === 0;
    const audit = await this.#job.ask("Auditing", "audit", { edited: Object.fromEntries(this.#changes) }, this.#files);
    if (!audit) {
      part("#document-start").hidden = part("#document").dataset.busy === "true";
      return;
    }
    const shown = this.#result.show(audit, step);
    if (document.activeElement === document.body) this.#result.focus(); // the button that had the focus is gone
    await shown;
  }
}
