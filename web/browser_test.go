package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.org/verify/internal/document/archive/archivetest"
	"example.org/verify/internal/limits"
)

const (
	right = `\[ \sum_{k=1}^n k = \frac{n(n+1)}{2} \]` + "\n"
	wrong = `\[ \sum_{k=1}^n k^2 = \frac{n(n+1)(2n-1)}{6} \]` + "\n"
	signs = `all("#lines .sign").map((e) => e.dataset.kind)`
)

// TestPage has one tab for all, since loading the engine is most of the cost.
func TestPage(t *testing.T) {
	page := openPage(t)
	loaded := page.requests.Load()
	for _, part := range []struct {
		name string
		run  func(*tab)
	}{
		{"finding", testFinding}, {"repair", testRepair}, {"keyboard", testKeyboard}, {"folder", testFolder}, {"archive", testArchive}, {"example", testExample},
		{"bad file", testBadFile}, {"nesting", testNesting}, {"hostile name", testHostileName}, {"stop", testStop}, {"formula", testFormula},
	} {
		t.Run(part.name, func(t *testing.T) {
			b := *page
			b.TB = t
			part.run(&b)
			b.want("faults.splice(0)", "")
		})
	}
	page.want(`await fetch("index.html").then(() => "sent", () => "refused")`, "refused")
	if now := page.requests.Load(); loaded == 0 || now != loaded {
		t.Errorf("%d requests to load the page, and %d more afterwards", loaded, now-loaded)
	}
}

func testFinding(b *tab) {
	const verdicts, note = `all(".variant").map((e) => e.dataset.kind)`, ".variant:nth-child(3) "
	b.want(verdicts, "refuted,refuted,refuted")
	b.want(`all(".verdict > .display .marked").length`, "4")
	b.look("finding")
	if got := b.download("#finding .downloads .md", "derive.md"); !strings.Contains(got, "wrong as printed") {
		b.Errorf("derive.md lacks the finding:\n%s", got)
	}
	b.click(note + ".repair")
	b.settle()
	b.want(verdicts, "refuted,refuted,proved")
	b.wantText(note+".verdict > p", "assuming")
	b.look("finding-mended")
	b.fill(note+"textarea", `\frac{t}{`)
	b.want(verdicts, "refuted,refuted,")
	b.click(note + ".check")
	b.settle()
	b.wantText("#finding .error", "edited")
	b.click(note + ".reset")
	b.want(verdicts, "refuted,refuted,refuted")
}

func testRepair(b *tab) {
	b.drop("sums.tex", right+"𝒜 é "+wrong)
	b.want(signs, "proved,refuted")
	b.wantText("#headline", "1 mistake")
	b.Do(chromedp.EmulateViewport(375, 600))
	b.drop("sums.tex", right+"𝒜 é "+wrong)
	b.await(`Math.abs(all("#tabs")[0].getBoundingClientRect().top) < 1`)
	b.Do(chromedp.EmulateViewport(1280, 900))
	b.want(`text("mark.current")`, `\sum_{k=1}^n k^2 = \frac{n(n+1)(2n-1)}{6}`)
	b.click("#repair")
	b.settle()
	b.want(signs, "proved,proved")
	b.wantText("#verdict", "Assuming")
	if got, want := strings.ReplaceAll(b.download("#save", "sums.tex"), " ", ""), "(2n+1)"; !strings.Contains(got, want) {
		b.Errorf("the saved copy is %q, which lacks %s", got, want)
	}
	b.click("#undo")
	b.settle()
	b.want(signs, "proved,refuted")
	for format, want := range map[string]string{"md": "# Audit of sums", "html": "<!DOCTYPE html>", "json": `"refuted"`} {
		if got := b.download("#document .downloads ."+format, "audit."+format); !strings.Contains(got, want) || format == "json" && !json.Valid([]byte(got)) {
			b.Errorf("audit.%s lacks %s:\n%s", format, want, got)
		}
	}
}

func testKeyboard(b *tab) {
	b.drop("sums.tex", right+wrong)
	b.Do(chromedp.Focus(chromedp.CSS("#save")), chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.ArrowUp))
	b.settle()
	b.want(`document.activeElement.ariaLabel.startsWith("Line 1: proved, assuming n")`, "true")
	b.wantText("#verdict", "proved")
	b.Do(chromedp.Focus(chromedp.CSS("#tab-source")), chromedp.KeyEvent(kb.ArrowRight))
	b.wantText("#report", "Findings, worst first")
	b.Do(chromedp.Focus(chromedp.CSS("#report .judged > button")), chromedp.KeyEvent(kb.Enter))
	b.settle()
	b.want(`document.activeElement.ariaLabel`, "Line 2: refuted")
}

func testFolder(b *tab) {
	b.drag(filepath.Join(b.write(map[string]string{
		"paper/main.tex":      `\documentclass{article}\newcommand{\two}{2}\begin{document}\input{parts/one}\end{document}`,
		"paper/parts/one.tex": `\[ \two + \two = 5 \]`, "paper/.old/draft.tex": wrong, "paper/plot.png": "\x00",
	}), "paper"))
	b.settle()
	b.want(`all("#file option").map((e) => e.text + (e.selected ? "!" : ""))`, "paper/main.tex,paper/parts/one.tex!")
	b.want(signs, "refuted")
}

func testArchive(b *tab) {
	dir := b.write(map[string]string{"paper.zip": string(archivetest.Zip(b, archivetest.Member{Name: "a.tex", Text: wrong}))})
	b.Do(chromedp.SetUploadFiles(chromedp.CSS("#files"), []string{filepath.Join(dir, "paper.zip")}))
	b.await(`text("#file") == "paper.zip/a.tex"`)
	b.click("#repair")
	b.settle()
	b.want(signs, "proved")
}

func testExample(b *tab) {
	b.drop("empty.png", "\x00")
	b.click("#tab-finding")
	b.value(`(window.pasted = new DataTransfer()).setData("text/plain", "A sum.\n\nIt is $1 + 1 = 3$."), dispatchEvent(new ClipboardEvent("paste", {clipboardData: pasted}))`)
	b.await(`shown("#document-result")`)
	b.settle()
	b.want(signs, "refuted")
	b.drop("empty.png", "\x00")
	b.click("#example")
	b.settle()
	b.want(signs, "given,proved,proved,refuted,conditional,refuted")
	b.wantText("#headline", "Wrong as stated: Lemma 2.")
	b.look("source")
	b.click("#tab-report")
	b.look("report")
	b.click("#tab-source")
	b.click("#edit")
	b.fill("#editor-text", right)
	b.click("#editor .primary")
	b.settle()
	b.want(signs, "proved")
}

func testBadFile(b *tab) {
	for name, bad := range map[string]struct{ text, want string }{
		"paper.pdf": {"%PDF-1.7\n", "paper.pdf: not a text file"},
		"cut.zip":   {"PK\x03\x04 and no more", "cut.zip: the archive is damaged"},
	} {
		b.drop("sums.tex", right)
		b.drop(name, bad.text)
		b.wantText("#document .error", bad.want)
		b.want(`shown("#document-result")`, "false")
	}
	b.look("bad")
}

// testNesting goes to the limit, since a worker has far less stack than the command.
func testNesting(b *tab) {
	nested := func(depth int) string {
		return `\[ ` + strings.Repeat(`\frac{1}{`, depth) + "2" + strings.Repeat("}", depth) + " = 2 \\]\n"
	}
	b.drop("deep.tex", nested(limits.Nesting-10)+nested(10*limits.Nesting))
	b.want(signs, "proved,undecided")
}

func testHostileName(b *tab) {
	const hostile = `<img src=x onerror=faults.push(1)>&amp;<script>"`
	b.drop(hostile+".tex", hostile+"\n\\section{<b>x}\n"+wrong+`\[ \unknown{<img src=x>} = 1 \]`)
	b.want(`text("#file")`, hostile+".tex")
	b.wantText("#lines", hostile)
	b.click("#tab-report")
	b.wantText("#report", hostile)
	b.want(`all("body img, body script, body b").length`, "0")
	b.drop(hostile+".pdf", "%PDF-")
	b.wantText("#document .error", hostile)
	b.want(`all("body img, body script").length`, "0")
}

func testStop(b *tab) {
	var long strings.Builder
	for i := range 500 {
		fmt.Fprintf(&long, `\[ \sum_{k=1}^n (k+%d)^7 = n^8 \]`+"\n", i)
	}
	b.drag(filepath.Join(b.write(map[string]string{"long.tex": long.String()}), "long.tex"))
	b.await(`all("#document progress")[0].position > 0`)
	b.click("#document .stop")
	b.wantText("#document [role=status]", "Stopped")
	b.want(`shown("#document-result")`, "false")
	b.click("#document .again")
	b.await(`shown("#document .stop")`)
	b.Do(chromedp.KeyEvent(kb.Escape))
	b.wantText("#document [role=status]", "Stopped")
	b.drop("sums.tex", wrong)
	b.want(signs, "refuted")
}

func testFormula(b *tab) {
	b.click("#tab-formula")
	b.click("#check")
	b.settle()
	b.wantText("#claim-verdict", "The claim is refuted")
	b.look("formula")
	b.click("#claim-repair")
	b.settle()
	b.wantText("#claim-verdict", "The claim is proved")
	b.wantText("#claim-verdict", "Assuming")
	b.fill("#claim", "sqrt(a^2) = a")
	b.want(`shown("#claim-verdict")`, "false")
	b.fill("#assume", "a > 0")
	b.Do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierCtrl)))
	b.settle()
	b.wantText("#claim-verdict", "The claim is proved")
}

// BenchmarkPaper drops the paper on a page that has just loaded, and waits for its worst finding. The CPU time is that of all of Chromium.
func BenchmarkPaper(b *testing.B) {
	paper, _ := filepath.Abs("../../shared/paper/settanni.tex") // it is then not found
	if _, err := os.Stat(paper); err != nil {
		b.Skip("the paper is not in ../shared")
	}
	var opening, auditing float64
	for b.Loop() {
		b.StopTimer()
		page := openPage(b)
		before := page.cpuSeconds()
		b.StartTimer()
		page.drag(paper)
		page.settle()
		page.wantText("#verdict", "refuted")
		opening, auditing = opening+before, auditing+page.cpuSeconds()-before
		b.StopTimer()
		page.look("paper")
		b.StartTimer()
	}
	s, _ := built() // the page has opened
	b.ReportMetric(s.megabytes(), "MB")
	b.ReportMetric(opening/float64(b.N), "cpu-s/load")
	b.ReportMetric(auditing/float64(b.N), "cpu-s/op")
}

func (b *tab) cpuSeconds() (sum float64) {
	info, err := chromedp.CallBrowser(b.Ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	b.Must(err)
	for _, process := range info.ProcessInfo {
		sum += process.CPUTime
	}
	return sum
}
