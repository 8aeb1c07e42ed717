// Package browsertest starts headless Chromium for the tests of reports and of the web page.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// A Tab is one of Chromium's. What goes wrong in it ends its test.
type Tab struct {
	testing.TB
	Ctx context.Context
}

// NewTab returns a tab that can look up no host, and is closed when the test ends.
// The test is skipped in a short run, and without Chromium unless VERIFY_REQUIRE_BROWSER is set.
func NewTab(t testing.TB) Tab {
	path, err := exec.LookPath("chromium")
	switch {
	case testing.Short():
		t.Skip("the browser is left out of a short run")
	case err != nil && os.Getenv("VERIFY_REQUIRE_BROWSER") == "":
		t.Skip("chromium is not on the PATH")
	case err != nil:
		t.Fatal(err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, expire := context.WithTimeout(t.Context(), 30*time.Minute)
	t.Cleanup(expire)
	ctx, stop := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	return Tab{t, ctx}
}

// Must ends the test on an error.
func (b Tab) Must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// Do carries out some actions.
func (b Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.Must(chromedp.Do(b.Ctx, steps...))
}

// Emulate sets the medium, which may be empty, and the colour scheme.
func (b Tab) Emulate(medium, scheme string) {
	b.Helper()
	_, err := chromedp.Call(b.Ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media: medium, Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	b.Must(err)
}

// Keep saves a picture of the page, if VERIFY_SCREENSHOTS names a folder for it.
func (b Tab) Keep(name string, picture chromedp.Action[[]byte]) {
	b.Helper()
	if dir := os.Getenv("VERIFY_SCREENSHOTS"); dir != "" {
		data, err := chromedp.Run(b.Ctx, picture)
		b.Must(err)
		b.Must(os.WriteFile(filepath.Join(dir, name), data, 0o666))
	}
}
