package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"example.org/verify/internal/browsertest"
)

var built = sync.OnceValues(func() (site, error) {
	// The cache of test results knows only the files that this process looks at, and another process compiles the engine.
	for _, sources := range []string{"../*/*.go", "../*/*/*.go", "../*/*/*/*.go", "../*/*/*/*/*.go"} {
		_, _ = filepath.Glob(sources) // listing the folders is all that is wanted
	}
	return build()
})

// A tab is the page, open in headless Chromium. It is served from below the top of a plain file server.
type tab struct {
	browsertest.Tab
	downloads string
	requests  *atomic.Int64 // that the server has had, and those that the page has tried elsewhere
}

func openPage(t testing.TB) *tab {
	b, root := &tab{Tab: browsertest.NewTab(t), downloads: t.TempDir(), requests: new(atomic.Int64)}, t.TempDir()
	s, err := built()
	b.Must(err)
	b.Must(s.write(filepath.Join(root, "verify")))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		b.requests.Add(1)
		w.Header().Set("Cache-Control", "no-store") // so that no cache hides a second request
		http.FileServer(http.Dir(root)).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)

	b.Do(chromedp.EmulateViewport(1280, 900))
	b.Must(chromedp.Listen(b.Ctx, func(event any) {
		if e, ok := event.(*network.EventRequestWillBeSent); ok && strings.HasPrefix(e.Request.URL, "http") && !strings.HasPrefix(e.Request.URL, server.URL) {
			b.requests.Add(1)
		}
	}))
	_, err = chromedp.CallBrowser(b.Ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads})
	b.Must(err)
	b.Do(chromedp.Navigate(server.URL + "/verify/"))
	b.value(`window.faults = [], ["error", "unhandledrejection", "securitypolicyviolation"].map((type) =>
		addEventListener(type, (e) => faults.push(e.message ?? e.reason ?? e.violatedDirective)))`)
	b.await(`shown("#finding-result, .error")`)
	return b
}

// value evaluates a script, which may await and may call all, shown and text with a selector. The last two see only what is visible.
func (b *tab) value(script string) string {
	b.Helper()
	got, err := chromedp.Run(b.Ctx, chromedp.Evaluate[string](`(async () => {
		const all = (s) => [...document.querySelectorAll(s)], visible = (s) => all(s).filter((e) => e.checkVisibility());
		const shown = (s) => visible(s).length > 0, text = (s) => visible(s).map((e) => e.textContent).join("|");
		return String((`+script+`));
	})()`, chromedp.EvalAwaitPromise))
	b.Must(err)
	return got
}

func (b *tab) want(script, want string) {
	b.Helper()
	if got := b.value(script); got != want {
		b.Errorf("%s is %q, want %q", script, got, want)
	}
}

func (b *tab) wantText(selector, part string) {
	b.Helper()
	if got := b.value(fmt.Sprintf("text(%q)", selector)); !strings.Contains(got, part) {
		b.Errorf("%s shows %q, which lacks %q", selector, got, part)
	}
}

func (b *tab) until(what string, holds func() bool) {
	b.Helper()
	for end := time.Now().Add(3 * time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(end) {
			b.Fatalf("waited in vain for %s; faults: %s; the page shows\n%s", what, b.value("faults"), b.value("document.body.innerText"))
		}
	}
}

func (b *tab) await(condition string) {
	b.Helper()
	b.until(condition, func() bool { return b.value(condition) == "true" })
}

// settle waits for the work of the panel that is shown.
func (b *tab) settle() {
	b.Helper()
	b.await(`!all("[data-busy=true]:not([hidden])").length`)
}

func (b *tab) click(selector string) {
	b.Helper()
	b.await(fmt.Sprintf("shown(%q)", selector))
	b.Do(chromedp.Click(chromedp.CSS(selector)))
}

// fill replaces the text of a field.
func (b *tab) fill(selector, text string) {
	b.Helper()
	b.value(fmt.Sprintf(`all(%q)[0].focus(), document.activeElement.select(), document.execCommand("insertText", false, %q)`, selector, text))
}

// write makes files in a new folder, and returns that.
func (b *tab) write(files map[string]string) string {
	dir := b.TempDir()
	for name, text := range files {
		b.Must(os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		b.Must(os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return dir
}

// drag drops a file or a folder on the page, as the desktop would, and waits for the audit to start.
func (b *tab) drag(path string) {
	b.Helper()
	b.value(`all("#document")[0].dataset.busy = ""`)
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1}
		_, err := chromedp.Call(b.Ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 5, Y: 200, Data: data})
		b.Must(err)
	}
	b.await(`all("#document")[0].dataset.busy != "" && shown("#document-result, #document .error, #document .stop")`)
}

func (b *tab) drop(name, text string) {
	b.Helper()
	b.drag(filepath.Join(b.write(map[string]string{name: text}), name))
	b.settle()
}

// download clicks a button, and returns the file that it saves.
func (b *tab) download(selector, name string) string {
	b.Helper()
	b.click(selector)
	var data []byte
	b.until(name, func() bool {
		data, _ = os.ReadFile(filepath.Join(b.downloads, name)) // it is not there yet
		return len(data) > 0
	})
	return string(data)
}

// look checks that the page fits a phone and has a dark scheme. It saves pictures, if VERIFY_SCREENSHOTS names a folder for them.
func (b *tab) look(name string) {
	b.Helper()
	for _, view := range []struct {
		width  int64
		scheme string
	}{{375, "dark"}, {1280, "light"}} {
		b.Emulate("", view.scheme)
		b.Do(chromedp.EmulateViewport(view.width, 900))
		b.want(`document.documentElement.scrollWidth <= document.documentElement.clientWidth`, "true")
		b.want(`getComputedStyle(document.body).backgroundColor.match(/\d+/g).every((c) => c > 200) ? "light" : "dark"`, view.scheme)
		b.Keep(fmt.Sprintf("%s-%d.png", name, view.width), chromedp.FullScreenshot(100))
	}
}
