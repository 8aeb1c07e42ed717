package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
)

const (
	quietFor = 400 * time.Millisecond // a shorter run shows no bar
	redraw   = 100 * time.Millisecond
	barWidth = 30
	wipe     = "\r\x1b[K"
)

// A Progress is a bar that appears once a run proves long. It is safe for concurrent use.
//
// It is drawn by hand since the usual library links net/http, and start-up is
// most of the time of a short run.
type Progress struct {
	mu    sync.Mutex
	to    io.Writer // nil if nothing is to be drawn
	label string
	next  time.Time // of the next drawing
	drawn bool
}

// NewProgress returns a bar on f. It draws nothing unless f is a terminal.
func NewProgress(f *os.File, label string) *Progress {
	if !interactive(f) {
		return &Progress{}
	}
	return &Progress{to: f, label: Clean(label), next: time.Now().Add(quietFor)}
}

// Set records that so much of the total is done.
func (p *Progress) Set(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.to == nil || total <= 0 || time.Now().Before(p.next) {
		return
	}
	share := min(max(float64(done)/float64(total), 0), 1)
	full := int(share * barWidth)
	fmt.Fprintf(p.to, "%s%s [%s%s] %3d%%", wipe, p.label, strings.Repeat("#", full), strings.Repeat(".", barWidth-full), int(100*share))
	p.next, p.drawn = time.Now().Add(redraw), true
}

// Close wipes the bar.
func (p *Progress) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.drawn {
		fmt.Fprint(p.to, wipe)
	}
	p.to, p.drawn = nil, false
}
