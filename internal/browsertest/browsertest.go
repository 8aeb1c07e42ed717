// Package browsertest starts headless Chromium for the tests of reports and of the web page.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// NewTab returns the context of a tab that can look up no host, and is closed when the test ends.
// The test is skipped in a short run, and without Chromium unless VERIFY_REQUIRE_BROWSER is set.
func NewTab(t testing.TB) context.Context {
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
	return ctx
}
