// The source of a document, with each step marked and its sign beside it.

import { make, part } from "./dom.js";

/** @import {Kind, Line, Mark, Source} from "./protocol.js" */

/** Each kind has a sign and a name, so that colour is never all there is. @type {Record<Kind, [string, string]>} */
const kinds = {
  refuted: ["✗", "wrong"],
  suspect: ["!", "suspect"],
  undecided: ["?", "not settled"],
  checked: ["≈", "only tested at points"],
  conditional: ["⇒", "follows from a wrong or unproved line"],
  proved: ["✓", "proved"],
  given: ["•", "a definition or a hypothesis"],
};

/** Past so many lines, the browser lays out each such block only when it comes into view. */
const blockLines = 250;

/**
 * @param {"button" | "span"} tag
 * @param {Kind} kind
 */
function sign(tag, kind) {
  const element = make(tag, "sign", kinds[kind][0]);
  element.dataset.kind = kind;
  return element;
}

/** @param {Source} source */
export function textOf(source) {
  return source.lines.map(({ pieces }) => pieces.map(({ text }) => text).join("")).join("\n");
}

export class SourceView {
  #lines = part("#lines");
  /** @type {HTMLElement[]} */
  #signs = [];

  /** @param {(step: number) => unknown} select */
  constructor(select) {
    new ResizeObserver(() => { this.#reveal(); }).observe(this.#lines); // the lines wrap anew
    this.#lines.onclick = ({ target }) => {
      const step = target instanceof HTMLElement ? target.dataset.step : undefined;
      if (step) select(Number(step));
    };
    this.#lines.onkeydown = (event) => {
      const at = this.#signs.findIndex((button) => button === event.target);
      const to = { ArrowUp: at - 1, ArrowLeft: at - 1, ArrowDown: at + 1, ArrowRight: at + 1, Home: 0, End: this.#signs.length - 1 }[event.key];
      if (to === undefined || at < 0) return;
      event.preventDefault();
      this.#signs[to]?.focus();
      this.#signs[to]?.click();
    };
  }

  /**
   * @param {Source} source
   * @param {Mark[]} marks
   */
  show(source, marks) {
    this.#signs = [];
    this.#lines.replaceChildren();
    for (let first = 0; first < source.lines.length; first += blockLines) {
      const rows = source.lines.slice(first, first + blockLines).map((line, i) => this.#row(line, first + i + 1, marks));
      this.#lines.append(make("div", source.lines.length > 8 * blockLines ? "distant" : "", ...rows));
    }
    this.#lines.scrollTop = 0;
    if (this.#signs[0]) this.#signs[0].tabIndex = 0;
    const used = new Set(marks.map(({ kind }) => kind));
    const legend = /** @type {Kind[]} */ (Object.keys(kinds)).filter((kind) => used.has(kind));
    part("#legend").replaceChildren(...legend.map((kind) => make("span", "", sign("span", kind), ` ${kinds[kind][1]}`)));
  }

  /**
   * Sets a step off, makes it the source's one stop for the Tab key, and brings it into view.
   * @param {number} step
   */
  point(step) {
    for (const mark of this.#lines.querySelectorAll("mark.current")) mark.classList.remove("current");
    for (const mark of this.#lines.querySelectorAll(`mark[data-step="${step}"]`)) mark.classList.add("current");
    for (const button of this.#signs) {
      const isCurrent = button.dataset.step === String(step);
      button.ariaCurrent = isCurrent ? "true" : null;
      button.tabIndex = isCurrent ? 0 : -1;
    }
    this.#reveal();
  }

  #reveal() {
    const shown = this.#lines.querySelector("mark.current") ?? this.#lines.querySelector("[aria-current]");
    if (!shown) return;
    const [box, at] = [this.#lines.getBoundingClientRect(), shown.getBoundingClientRect()];
    if (at.top < box.top || at.bottom > box.bottom) this.#lines.scrollTop += at.top - box.top - box.height / 3;
  }

  focus() {
    (this.#signs.find(({ tabIndex }) => tabIndex === 0) ?? part("#headline")).focus();
  }

  /**
   * @param {Line} line
   * @param {number} number
   * @param {Mark[]} marks
   */
  #row(line, number, marks) {
    const [text, signs] = [make("span", "text"), make("span", "signs")];
    for (const piece of line.pieces) {
      if (piece.step === undefined) {
        text.append(piece.text);
        continue;
      }
      const mark = make("mark", "", piece.text);
      Object.assign(mark.dataset, { step: piece.step, kind: marks[piece.step]?.kind });
      text.append(mark);
    }
    for (const step of line.steps ?? []) {
      const { kind, words } = marks[step] ?? { kind: "undecided", words: "" };
      const button = sign("button", kind);
      button.dataset.step = String(step);
      button.title = button.ariaLabel = `Line ${number}: ${words}`;
      button.tabIndex = -1;
      signs.append(button);
      this.#signs.push(button);
    }
    const row = make("div", "line", text, signs);
    row.dataset.number = String(number);
    return row;
  }
}
