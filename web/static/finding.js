// The panel with the published finding, whose formulas can be edited.

import { find, fromTemplate, make, onSubmit, part, showMarkup } from "./dom.js";

/** @import {Job} from "./job.js" */
/** @import {Judgement, Variant} from "./protocol.js" */

/**
 * @param {Job} job
 * @param {Variant} printed
 */
function card(job, printed) {
  const form = find("form", HTMLFormElement, fromTemplate("#variant"));
  const text = find("textarea", HTMLTextAreaElement, form);
  const [verdict, repair, reset, check] = [part(".verdict", form), part(".repair", form), part(".reset", form), part(".check", form)];
  let mended = "";

  /** A verdict is shown only beside the text that it is about. @param {Judgement} [judgement] */
  function show(judgement) {
    const isPrinted = text.value === printed.formula;
    part(".credit", form).textContent = isPrinted ? printed.credit : "as you have edited it";
    reset.hidden = isPrinted;
    mended = judgement?.mended ?? "";
    repair.hidden = !mended;
    form.dataset.kind = judgement?.verdict ?? "";
    // The height is kept, so that the text does not move under the hand that types.
    verdict.style.minHeight = judgement ? "" : `${verdict.offsetHeight}px`;
    if (judgement) showMarkup(verdict, judgement.html);
    else verdict.replaceChildren(make("p", "faint", "Not judged yet. Press Check, or Ctrl+Enter."));
  }

  async function judge() {
    const formula = text.value;
    show();
    verdict.replaceChildren(make("p", "faint", "Judging…"));
    const judgement = await job.ask(`Judging “${printed.name}” for every P`, "variant", { formula });
    if (text.value === formula) show(judgement);
  }

  function restore() {
    text.value = printed.formula;
    show(printed);
  }

  part(".name", form).textContent = `“${printed.name}”`;
  text.ariaLabel = `The formula “${printed.name}”`;
  text.oninput = () => { show(); };
  onSubmit(form, judge);
  repair.onclick = () => {
    text.value = mended;
    check.focus();
    return judge();
  };
  reset.onclick = () => {
    check.focus();
    job.dismissError();
    restore();
  };
  restore();
  return form;
}

/** @param {Job} job */
export async function showFinding(job) {
  const finding = await job.ask("Loading the engine, and judging three published formulas", "finding", {});
  if (!finding) {
    job.offerAgain(() => showFinding(job));
    return;
  }
  part("#conclusion").textContent = finding.conclusion;
  part("#credit").textContent = `They are from ${finding.credit}. ${finding.scope}`;
  showMarkup(part("#problem"), finding.problemHTML);
  part("#variants").replaceChildren(...finding.variants.map((variant) => card(job, variant)));
  job.offerDownloads("findingReport", "derive");
  part("#finding-result").hidden = false;
}
