// Paper neither folds nor scrolls: open the folds for printing, and shrink a formula that is wider than a page.
addEventListener("beforeprint", () => {
  const pageWidth = 44; // in em
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((fold) => (fold.open = true));
  const formulas = [...document.querySelectorAll("math")];
  const widths = formulas.map((math) => math.scrollWidth / parseFloat(getComputedStyle(math).fontSize));
  formulas.forEach((math, i) => widths[i] > pageWidth && math.style.setProperty("--fit", pageWidth / widths[i]));
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)), { once: true });
});
