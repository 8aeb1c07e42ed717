// The panel that checks one claim.

import { find, onSubmit, part, showMarkup } from "./dom.js";

/** @import {Job} from "./job.js" */

/** @param {string} selector */
function linesOf(selector) {
  return find(selector, HTMLTextAreaElement).value.split("\n").filter((line) => line.trim());
}

/** @param {Job} job */
export function setUpFormula(job) {
  const form = find("#claim-form", HTMLFormElement);
  const claim = find("#claim", HTMLTextAreaElement);
  const [result, verdict, repair] = [part("#claim-result"), part("#claim-verdict"), part("#claim-repair")];

  function clear() {
    result.hidden = repair.hidden = true;
  }

  /** A verdict is shown only beside the text that it is about. */
  function forget() {
    job.abandon();
    clear();
  }

  async function check() {
    forget();
    const judgement = await job.ask("Checking", "check", { formula: claim.value, assume: linesOf("#assume"), let: linesOf("#let") });
    if (!judgement) return;
    showMarkup(verdict, judgement.html);
    verdict.dataset.kind = judgement.verdict;
    job.say(`The verdict is below: ${judgement.verdict}.`);
    result.hidden = false;
    repair.hidden = !judgement.mended;
    repair.onclick = () => {
      claim.value = judgement.mended;
      part("#check").focus();
      return check();
    };
  }

  job.onEnded = clear;
  job.offerDownloads("checkReport", "check");
  form.oninput = forget;
  onSubmit(form, check);

  return (/** @type {string} */ text) => {
    claim.value = text;
    return check();
  };
}
