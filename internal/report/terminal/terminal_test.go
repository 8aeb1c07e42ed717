package terminal

import (
	"os"
	"strings"
	"testing"
	"time"

	"example.org/verify/identities"
)

func TestClean(t *testing.T) {
	const text = "λ\x1b[31m\u009b\u202e\xff\ta\r\nb"
	if got, want := Clean(text), "λ�[31m��� a  b"; got != want {
		t.Errorf("Clean gives %q, want %q", got, want)
	}
	if got, want := CleanLines(text), "λ�[31m���\ta\nb"; got != want {
		t.Errorf("CleanLines gives %q, want %q", got, want)
	}
}

func TestColourNeedsATerminal(t *testing.T) {
	file, err := os.CreateTemp(t.TempDir(), "")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
	if got := StyleOf(file).Verdict(identities.Proved); got != "proved" || NewProgress(file, "").to != nil {
		t.Errorf("a file gets %q, or a bar", got)
	}
	pty, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil || !interactive(pty) {
		t.Skip("there is no pseudo-terminal")
	}
	defer pty.Close()
	if got := StyleOf(pty).Verdict(identities.Proved); got != "\x1b[32mproved\x1b[0m" {
		t.Errorf("a terminal gets %q", got)
	}
	t.Setenv("NO_COLOR", "1")
	if got := StyleOf(pty).Bold("x"); got != "x" {
		t.Errorf("with NO_COLOR a terminal gets %q", got)
	}
}

func TestProgress(t *testing.T) {
	var screen strings.Builder
	p := &Progress{to: &screen, label: "work", next: time.Now().Add(time.Hour)}
	if p.Set(1, 10); screen.Len() > 0 {
		t.Errorf("a short run shows %q", screen.String())
	}
	p.next = time.Time{}
	p.Set(5, 10)
	p.Close()
	p.next = time.Time{}
	p.Set(6, 10)
	if want := wipe + "work [###############...............]  50%" + wipe; screen.String() != want {
		t.Errorf("the screen got %q, want %q", screen.String(), want)
	}
}
