// The page: three panels, each with a worker of its own, so that stopping one leaves the others as they are.

import { DocumentPanel } from "./document.js";
import { part, tabs } from "./dom.js";
import { load } from "./engine.js";
import { onFiles } from "./files.js";
import { showFinding } from "./finding.js";
import { setUpFormula } from "./formula.js";
import { Job } from "./job.js";

part("#unstarted").remove();
const show = tabs(part("#tabs"));
const program = load((done, total) => {
  for (const job of [findingJob, documentJob, formulaJob]) job.showProgress(done, total);
});
const findingJob = new Job(part("#finding"), program);
const documentJob = new Job(part("#document"), program);
const formulaJob = new Job(part("#formula"), program);
const documentPanel = new DocumentPanel(documentJob);
const check = setUpFormula(formulaJob);

onFiles((files) => {
  show("document");
  return documentPanel.open(files);
});

// What is pasted outside a field is a formula, unless it has paragraphs or the panel is that of documents. It replaces no document.
addEventListener("paste", ({ target, clipboardData }) => {
  const text = clipboardData?.getData("text/plain").trim();
  if (!text || target instanceof HTMLTextAreaElement) return;
  if (part("#document").hidden && !/\n\s*\n|\\begin\{document\}/u.test(text)) {
    show("formula");
    void check(text);
  } else if (!part("#document-start").hidden) {
    show("document");
    void documentPanel.openText("pasted", text);
  }
});

await showFinding(findingJob);
