//go:build unix

package lsp

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.lsp.dev/protocol"
)

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkEdit edits the paper, and waits for the diagnostics. It goes through the steps that claim something, and
// adds to each a term that was never seen before: one that leaves its value alone, one that makes it wrong, or a mere line break.
func BenchmarkEdit(b *testing.B) {
	data, err := os.ReadFile("../../../shared/paper/settanni.tex")
	if err != nil {
		b.Skip("../shared is absent")
	}
	defer runtime.KeepAlive(make([]byte, 32<<20)) // as the command does
	c, paper := start(b), linesOf(string(data))
	c.write("paper.tex", paper.text)
	whole := protocol.Range{End: protocol.Position{Line: uint32(len(paper.starts))}}
	steps := request[[]protocol.InlayHint](c, "textDocument/inlayHint", protocol.InlayHintParams{TextDocument: c.id("paper.tex"), Range: whole})
	for _, kind := range []struct{ name, term string }{{"layout", " %%%d\n"}, {"right", " + %[1]d - %[1]d "}, {"wrong", " + %d "}} {
		b.Run(kind.name, func(b *testing.B) {
			var walls, cpus []time.Duration
			for b.Loop() {
				_, share := math.Modf(float64(len(walls)) * math.Phi) // so that a few edits already spread over the paper
				end := steps[int(share*float64(len(steps)))].Position
				text := paper.edited(protocol.TextEdit{Range: protocol.Range{Start: end, End: end}, NewText: fmt.Sprintf(kind.term, 2+len(walls))})
				start, cpu := time.Now(), cpuTime(b)
				c.write("paper.tex", text)
				c.judged("paper.tex")
				walls, cpus = append(walls, time.Since(start)), append(cpus, cpuTime(b)-cpu)
			}
			for clock, times := range map[string][]time.Duration{"wall": walls, "cpu": cpus} {
				slices.Sort(times)
				for name, index := range map[string]int{"median": len(times) / 2, "p90": len(times) * 9 / 10, "max": len(times) - 1} {
					b.ReportMetric(times[index].Seconds()*1000, strings.Join([]string{clock, name, "ms"}, "-"))
				}
			}
		})
	}
}
