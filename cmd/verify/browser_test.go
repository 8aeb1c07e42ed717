package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"example.org/verify/internal/browsertest"
)

// hostile is a name that would become markup, were it not escaped.
const hostile = `<img src>&amp;<script>"`

// A tab is a report that is open in headless Chromium.
type tab struct {
	browsertest.Tab
	mu       sync.Mutex
	requests []string
}

// openReport runs a command in dir, and opens the HTML that it prints.
func openReport(t *testing.T, dir string, args ...string) *tab {
	b := &tab{Tab: browsertest.NewTab(t)}
	cmd := exec.Command("verify", append(args, "--format", "html")...)
	cmd.Dir, cmd.Stderr = dir, t.Output()
	html, err := cmd.Output()
	if len(html) == 0 {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, html, 0o666); err != nil {
		t.Fatal(err)
	}
	b.Do(chromedp.EmulateViewport(1100, 800))
	b.Must(chromedp.Listen(b.Ctx, func(event any) {
		if e, ok := event.(*network.EventRequestWillBeSent); ok && !strings.HasPrefix(e.Request.URL, "data:") {
			b.mu.Lock()
			defer b.mu.Unlock()
			b.requests = append(b.requests, e.Request.URL)
		}
	}))
	b.Do(chromedp.Navigate("file://" + filepath.ToSlash(path)))
	return b
}

// want evaluates a script, and compares its value as text.
func (b *tab) want(what, script, want string) {
	b.Helper()
	got, err := chromedp.Run(b.Ctx, chromedp.Evaluate[string]("{ const all = (s) => [...document.querySelectorAll(s)]; String("+script+") }"))
	if b.Must(err); got != want {
		b.Errorf("%s: %s, want %s", what, got, want)
	}
}

// checkReport holds a page to what every report promises.
func (b *tab) checkReport() {
	const (
		shown = `all(".judged.%s").some((e) => e.checkVisibility())`
		light = `getComputedStyle(document.body).backgroundColor.match(/\d+/g).every((c) => c > 200)`
		fits  = `document.documentElement.scrollWidth <= document.documentElement.clientWidth`
	)
	b.want("the mode", `document.compatMode`, "CSS1Compat")
	b.want("elements that text brought in", `all("img").length`, "0")
	b.want("the hostile name is shown as text", fmt.Sprintf(`document.body.innerText.includes(%q)`, hostile), "true")
	b.want("fractions are stacked", `all("mfrac").filter((f) => f.checkVisibility()).map((f) =>
		f.children[0].getBoundingClientRect().bottom <= f.children[1].getBoundingClientRect().top + 1).reduce((a, b) => a && b)`, "true")
	b.want("scripts and fractions with the wrong number of parts", `all("mfrac, msub, msup").filter((e) => e.children.length != 2).length`, "0")
	b.want("a faulty term has an outline", `getComputedStyle(all(".judged.refuted .marked")[0]).outlineStyle`, "solid")
	b.want("each verdict is a word", `all(".badge").every((e) => e.textContent.includes(e.classList[1]))`, "true")
	b.want("links that lead nowhere", `all("a").filter((a) => !document.getElementById(a.hash.slice(1))).length`, "0")

	b.Emulate("screen", "light")
	b.want("a light background", light, "true")
	b.Keep(b.Name()+"-light.png", chromedp.FullScreenshot(100))
	b.Emulate("screen", "dark")
	b.want("a light background in dark mode", light, "false")
	b.Keep(b.Name()+"-dark.png", chromedp.FullScreenshot(100))

	b.Do(chromedp.Click(chromedp.CSS("#show-refuted")))
	b.want("refuted parts, filtered out", fmt.Sprintf(shown, "refuted"), "false")
	b.want("proved parts, filtered in", `all(".judged.proved").some((e) => getComputedStyle(e).display != "none")`, "true")
	b.Do(chromedp.Click(chromedp.CSS("#show-refuted")))
	b.want("refuted parts, filtered in", fmt.Sprintf(shown, "refuted"), "true")

	b.Emulate("", "light")
	b.Do(chromedp.EmulateViewport(375, 700))
	b.Keep(b.Name()+"-phone.png", chromedp.FullScreenshot(100))
	b.Keep(b.Name()+"-print.pdf", chromedp.PrintToPDF())
	b.want("folds that stay shut for printing", `(dispatchEvent(new Event("beforeprint")), all("details:not([open], details details)").length)`, "0")
	b.want("opening all folds", `all("details").map((e) => e.open = true).length > 0`, "true")
	b.want("the page fits a phone", fits, "true")

	b.Emulate("print", "dark")
	b.want("printing with all folds open", `dispatchEvent(new Event("beforeprint"))`, "true")
	b.Do(chromedp.EmulateViewport(700, 1000))
	b.want("a light background in print", light, "true")
	b.want("the page fits paper", fits, "true")

	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.requests) != 1 {
		b.Errorf("requests %q, want the file alone", b.requests)
	}
}

func TestDeriveInBrowser(t *testing.T) {
	right := "exp(-lambda*t)/(2*lambda)*sum((i-P)*(i-P-1)*(lambda*t)^i/i!, i, P+2, inf)"
	b := openReport(t, t.TempDir(), "derive", "--variant", hostile+"="+right)
	b.want("pictures", `all("figure svg").filter((e) => e.getBoundingClientRect().height > 100).length`, "7")
	b.want("the marked terms", `all(".judged > .display .marked").length`, "4")
	b.checkReport()
}

func TestAuditInBrowser(t *testing.T) {
	const document = `\section{A mean}
\begin{align}
  \int_0^\infty t \lambda e^{-\lambda t} \, dt
    &= \left[ -t e^{-\lambda t} \right]_0^\infty + \int_0^\infty e^{-\lambda t} \, dt \\
    &= \left[ \frac{e^{-\lambda t}}{\lambda} \right]_0^\infty \\
    &= -\frac{1}{\lambda}
\end{align}
\[ \sum_{k=1}^n k^2 = \frac{n(n+1)(2n-1)}{6} \]
\[ \sum_{k=1}^n k = \unknown{n} \]
\[ x^2 = 4 \]
`
	dir, name := t.TempDir(), hostile+".tex"
	if err := os.WriteFile(filepath.Join(dir, name), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	b := openReport(t, dir, "audit", name)
	b.want("the filter", `all(".filter input").map((e) => e.id)`, "show-refuted,show-undecided,show-proved,show-given")
	b.checkReport()
}
