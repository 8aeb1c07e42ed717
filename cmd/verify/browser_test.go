package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"example.org/verify/internal/browsertest"
)

// hostile is a name that would become markup, were it not escaped.
const hostile = `<img src>&amp;<script>"`

// A tab is a report that is open in headless Chromium.
type tab struct {
	*testing.T
	ctx      context.Context
	mu       sync.Mutex
	requests []string
}

// openReport runs a command in dir, and opens the HTML that it prints.
func openReport(t *testing.T, dir string, args ...string) *tab {
	ctx := browsertest.NewTab(t)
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
	b := &tab{T: t, ctx: ctx}
	b.do(chromedp.EmulateViewport(1100, 800))
	b.must(chromedp.Listen(ctx, func(event any) {
		if e, ok := event.(*network.EventRequestWillBeSent); ok && !strings.HasPrefix(e.Request.URL, "data:") {
			b.mu.Lock()
			defer b.mu.Unlock()
			b.requests = append(b.requests, e.Request.URL)
		}
	}))
	b.do(chromedp.Navigate("file://" + filepath.ToSlash(path)))
	return b
}

func (b *tab) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.must(chromedp.Do(b.ctx, steps...))
}

// want evaluates a script, and compares its value as text.
func (b *tab) want(what, script, want string) {
	b.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("{ const all = (s) => [...document.querySelectorAll(s)]; String("+script+") }"))
	if b.must(err); got != want {
		b.Errorf("%s: %s, want %s", what, got, want)
	}
}

func (b *tab) emulate(media, scheme string) {
	b.Helper()
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media: media, Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	b.must(err)
}

// keep saves a picture of the page, if VERIFY_SCREENSHOTS names a directory for it.
func (b *tab) keep(name string, picture chromedp.Action[[]byte]) {
	if dir := os.Getenv("VERIFY_SCREENSHOTS"); dir != "" {
		data, err := chromedp.Run(b.ctx, picture)
		b.must(err)
		b.must(os.WriteFile(filepath.Join(dir, b.Name()+"-"+name), data, 0o666))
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

	b.emulate("screen", "light")
	b.want("a light background", light, "true")
	b.keep("light.png", chromedp.FullScreenshot(100))
	b.emulate("screen", "dark")
	b.want("a light background in dark mode", light, "false")
	b.keep("dark.png", chromedp.FullScreenshot(100))

	b.do(chromedp.Click(chromedp.CSS("#show-refuted")))
	b.want("refuted parts, filtered out", fmt.Sprintf(shown, "refuted"), "false")
	b.want("proved parts, filtered in", `all(".judged.proved").some((e) => getComputedStyle(e).display != "none")`, "true")
	b.do(chromedp.Click(chromedp.CSS("#show-refuted")))
	b.want("refuted parts, filtered in", fmt.Sprintf(shown, "refuted"), "true")

	b.emulate("", "light")
	b.do(chromedp.EmulateViewport(375, 700))
	b.keep("phone.png", chromedp.FullScreenshot(100))
	b.keep("print.pdf", chromedp.PrintToPDF())
	b.want("folds that stay shut for printing", `(dispatchEvent(new Event("beforeprint")), all("details:not([open], details details)").length)`, "0")
	b.want("opening all folds", `all("details").map((e) => e.open = true).length > 0`, "true")
	b.want("the page fits a phone", fits, "true")

	b.emulate("print", "dark")
	b.want("printing with all folds open", `dispatchEvent(new Event("beforeprint"))`, "true")
	b.do(chromedp.EmulateViewport(700, 1000))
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
