// The result of an audit: the source with the verdict on one step beside it, and the one-page report.

import { find, make, part, showMarkup, tabs } from "./dom.js";
import { SourceView } from "./source.js";

/** @import {Job} from "./job.js" */
/** @import {Audit, Source} from "./protocol.js" */

export class ResultView {
  /** The file that is shown. @type {Source | undefined} */
  source;
  /** The index of the step that is shown, or −1. */
  step = -1;

  #job;
  #mend;
  /** @type {Audit | undefined} */
  #audit;
  #view = new SourceView((step) => this.#select(step));
  #showView = tabs(part("#views"));
  #file = find("#file", HTMLSelectElement);
  #verdict = part("#verdict");
  #repair = part("#repair");
  #isAsking = false;

  /**
   * @param {Job} job
   * @param {(name: string, text: string) => unknown} mend is called with the text of a file after a repair
   */
  constructor(job, mend) {
    this.#job = job;
    this.#mend = mend;
    this.#file.onchange = () => { this.#open(this.#audit?.sources[this.#file.selectedIndex]); };
    part("#previous").onclick = () => this.#moveBy(-1);
    part("#next").onclick = () => this.#moveBy(1);
  }

  hide() {
    this.#audit = undefined;
    part("#document-result").hidden = true;
  }

  /**
   * Shows an audit at a step, or else at its worst finding.
   * @param {Audit} audit
   * @param {number} step
   */
  async show(audit, step) {
    this.#audit = audit;
    showMarkup(part("#headline"), audit.headlineHTML);
    part("#unread").textContent = audit.problem;
    part("#unread").hidden = !audit.problem;
    this.#showReport(audit);
    this.#file.replaceChildren(...audit.sources.map(({ name }) => new Option(name)));
    part("#previous").hidden = part("#next").hidden = audit.findings.length === 0;
    part("#document-result").hidden = false;
    this.#showView("source");
    const first = step in audit.marks ? step : audit.findings[0] ?? 0;
    this.#open(audit.sources.find(({ name }) => name === audit.marks[first]?.file) ?? audit.sources[0]);
    await this.#select(first);
  }

  focus() {
    this.#view.focus();
  }

  /** @param {Audit} audit */
  #showReport(audit) {
    const report = part("#report");
    showMarkup(report, audit.reportHTML);
    audit.findings.forEach((step, i) => {
      const button = make("button", "", "Show it in the source");
      button.onclick = () => {
        this.#showView("source");
        void this.#select(step);
        this.focus();
      };
      part(`#finding-${i + 1}`, report).parentElement?.append(button);
    });
  }

  /** @param {Source | undefined} source */
  #open(source) {
    if (!source || !this.#audit) return;
    this.source = source;
    this.#file.selectedIndex = this.#audit.sources.indexOf(source);
    this.#view.show(source, this.#audit.marks);
    this.#leave(this.#audit.marks.length > 0 ? "Choose a marked step to see its verdict." : "No step was found, so nothing is checked.");
  }

  /** Takes the last verdict away. @param {string} words */
  #leave(words) {
    this.step = -1;
    this.#repair.hidden = true;
    this.#verdict.dataset.kind = part("#position").textContent = "";
    this.#verdict.replaceChildren(make("p", "faint", words));
  }

  /** @param {1 | -1} by */
  #moveBy(by) {
    const findings = this.#audit?.findings ?? [];
    const at = findings.indexOf(this.step);
    return this.#select(findings.at(at < 0 ? Math.min(by, 0) : (at + by) % findings.length) ?? -1);
  }

  /** @param {number} step */
  async #select(step) {
    const [audit, mark] = [this.#audit, this.#audit?.marks[step]];
    if (!audit || !mark) return;
    if (mark.file !== this.source?.name) this.#open(audit.sources.find(({ name }) => name === mark.file));
    this.#leave(`${mark.words}…`);
    this.step = step;
    this.#view.point(step);
    const number = audit.findings.indexOf(step) + 1;
    if (number > 0) part("#position").textContent = `${number} of ${audit.findings.length}, worst first`;
    await this.#fetchVerdict();
  }

  /** Asks for one step at a time, so that those which the arrow keys pass over cost nothing. */
  async #fetchVerdict() {
    const [audit, step, mark] = [this.#audit, this.step, this.#audit?.marks[this.step]];
    if (this.#isAsking || !mark) return;
    this.#isAsking = true;
    const answer = await this.#job.ask("Writing out the step", "step", { step });
    this.#isAsking = false;
    if (audit !== this.#audit || step !== this.step) {
      await this.#fetchVerdict();
    } else if (answer) {
      showMarkup(this.#verdict, answer.html);
      this.#verdict.dataset.kind = mark.kind;
      this.#repair.hidden = !answer.mended;
      this.#repair.onclick = () => this.#mend(mark.file, answer.mended);
    }
  }
}
