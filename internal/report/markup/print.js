// Paper neither folds nor scrolls: open the folds for printing, and shrink a formula that is wider than a page.
addEventListener("beforeprint", () => {
  const pageWidth = 44; // in em
  // A long run of folds inside a fold reads as a list of their summaries, and stays so.
  const listed = "details:has(> details:nth-of-type(6)) > details";
  const folded = document.querySelectorAll(`details:not([open], ${listed})`);
  folded.forEach((fold) => (fold.open = true));
  const formulas = [...document.querySelectorAll("math")];
  const widths = formulas.map((math) => math.scrollWidth / parseFloat(getComputedStyle(math).fontSize));
  formulas.forEach((math, i) => widths[i] > pageWidth && math.style.setProperty("--fit", pageWidth / widths[i]));
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)), { once: true });
});
