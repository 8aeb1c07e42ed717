//go:build unix

package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// endless is a run that no test waits for.
var endless = []string{"derive", "--P", "1..200", "--transform", "1/((s+lambda)^(5*P)*(s+3*lambda)^(5*P))"}

// snapshot returns the name and content of each entry of a directory, as one text.
func snapshot(t *testing.T, dir string) string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	for _, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, entry.Name())) // a directory counts by its name
		b.WriteString(entry.Name() + "\n" + string(data))
	}
	return b.String()
}

// earlierReports returns a directory that holds reports, and checks at the end that they are untouched.
func earlierReports(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if out, err := exec.Command("verify", "derive", "--P", "1", "--transform", "1/s", "--out", dir).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	before := snapshot(t, dir)
	t.Cleanup(func() {
		if after := snapshot(t, dir); after != before {
			t.Errorf("the earlier reports changed:\n%.2000s", after)
		}
	})
	return dir
}

// shellStatus returns the exit code as a shell shows it.
func shellStatus(t *testing.T, err error) int {
	t.Helper()
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		t.Fatalf("the command did not fail: %v", err)
	}
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int(statusSignal) + int(status.Signal())
	}
	return exit.ExitCode()
}

func TestSignalsLeaveTheReportsWhole(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		cmd := exec.CommandContext(t.Context(), "verify", append(endless, "--timeout", "1m", "--out", earlierReports(t))...)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(300 * time.Millisecond) // the outcome is the same whenever the signal comes
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if got, want := shellStatus(t, cmd.Wait()), int(statusSignal)+int(signal); got != want {
			t.Errorf("%v: exit status %d, want %d", signal, got, want)
		}
	}
}

func TestTimeout(t *testing.T) {
	out, err := exec.Command("verify", append(endless, "--timeout", "100ms", "--out", earlierReports(t))...).CombinedOutput()
	if shellStatus(t, err) != 2 || string(out) != "verify: stopped by --timeout after 100ms\n" {
		t.Errorf("%v: %s", err, out)
	}
}

func TestTimeoutEndsAWaitForInput(t *testing.T) {
	cmd := exec.Command("verify", "derive", "--brief", "--variant", "v=-", "--timeout", "50ms")
	if _, err := cmd.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	if out, err := cmd.CombinedOutput(); shellStatus(t, err) != 2 || !bytes.Contains(out, []byte("--timeout")) {
		t.Errorf("%v: %s", err, out)
	}
}

// A limit on the size of files makes a write fail midway, as a full disk does.
func TestFullDiskLeavesTheReportsWhole(t *testing.T) {
	out, err := exec.Command("sh", "-c", `trap "" XFSZ; ulimit -f 8; exec verify derive --out "$0"`, earlierReports(t)).CombinedOutput()
	if shellStatus(t, err) != 2 || !bytes.Contains(out, []byte("cannot write the reports")) {
		t.Errorf("%v: %s", err, out)
	}
}

func TestFullOutputIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("there is no /dev/full")
	}
	defer full.Close()
	var stderr strings.Builder
	cmd := exec.Command("verify", "derive", "--brief")
	cmd.Stdout, cmd.Stderr = full, &stderr
	if err := cmd.Run(); shellStatus(t, err) != 2 || !strings.Contains(stderr.String(), "no space left") {
		t.Errorf("%v: %s", err, &stderr)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	cmd := exec.Command("verify", "derive", "--format", "json")
	cmd.Stdout, cmd.Stderr = writer, &stderr
	if err := cmd.Run(); shellStatus(t, err) != int(statusSignal)+int(syscall.SIGPIPE) || stderr.Len() > 0 {
		t.Errorf("%v: %s", err, &stderr)
	}
}
