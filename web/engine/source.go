package engine

// A file cut at its steps, so that the page counts no columns.

import (
	"cmp"
	"slices"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
)

type source struct {
	Name  string `json:"name"`
	Lines []line `json:"lines"`
}

type line struct {
	Pieces []piece `json:"pieces"`
	Steps  []int   `json:"steps,omitempty"` // those whose sign stands on it
}

type piece struct {
	Text string `json:"text"`
	Step *int   `json:"step,omitempty"` // that it belongs to
}

// A layout is a text by characters, with the offset at which each line starts.
type layout struct {
	runes  []rune
	starts []int // the last is one past the end of the text
}

func layoutOf(text string) layout {
	l := layout{runes: []rune(text), starts: []int{0}}
	for i, r := range l.runes {
		if r == '\n' {
			l.starts = append(l.starts, i+1)
		}
	}
	l.starts = append(l.starts, len(l.runes)+1)
	return l
}

func (l layout) lineOf(p document.Place) int { return min(max(p.Line, 1), len(l.starts)-1) - 1 }

func (l layout) offset(p document.Place) int {
	return min(l.starts[l.lineOf(p)]+max(p.Column, 1)-1, len(l.runes))
}

// indentEnd returns the offset after the blanks with which a line starts.
func (l layout) indentEnd(line int) int {
	at := l.starts[line]
	for at < len(l.runes) && (l.runes[at] == ' ' || l.runes[at] == '\t') {
		at++
	}
	return at
}

// A stretch is the characters that are marked for one step.
type stretch struct{ from, to, step int }

// stretches returns them in order and apart. Two steps of a chain share a member, and it goes to the one that brings it in.
func (l layout) stretches(name string, steps []*audit.Step, indices []int) (all []stretch) {
	end := 0
	for _, i := range indices {
		s := steps[i]
		from, to := l.offset(s.Place), l.offset(s.Place)+1
		if s.Start.File == name && s.End.File == name {
			from, to = min(from, l.offset(s.Start)), max(to, l.offset(s.End))
		}
		if from < end { // it goes on from an earlier step, so its own part starts at its sign
			from = max(l.offset(s.Place), end)
		}
		if to = min(to, len(l.runes)); from < to {
			all, end = append(all, stretch{from, to, i}), to
		}
	}
	return all
}

// sourceOf cuts a text at the steps with the given indices, which are those that stand in it.
func sourceOf(name, text string, steps []*audit.Step, indices []int) source {
	l := layoutOf(text)
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(l.offset(steps[i].Place), l.offset(steps[j].Place)) })
	lines, marked := make([]line, len(l.starts)-1), l.stretches(name, steps, indices)
	for _, i := range indices {
		at := &lines[l.lineOf(steps[i].Place)]
		at.Steps = append(at.Steps, i)
	}
	for n := range lines {
		lines[n].Pieces = []piece{}
		indent := l.indentEnd(n)
		for at, end := l.starts[n], l.starts[n+1]-1; at < end; {
			for len(marked) > 0 && marked[0].to <= at {
				marked = marked[1:]
			}
			p, to := piece{}, end
			switch {
			case at < indent: // it is no part of a step that goes on from the line before
				to = indent
			case len(marked) > 0 && marked[0].from <= at:
				p.Step, to = &marked[0].step, min(end, marked[0].to)
			case len(marked) > 0:
				to = min(end, marked[0].from)
			}
			p.Text, at = string(l.runes[at:to]), to
			lines[n].Pieces = append(lines[n].Pieces, p)
		}
	}
	return source{name, lines}
}

// withEdits returns a text after some edits, which are in order.
func withEdits(text string, edits []audit.SourceEdit) string {
	var b strings.Builder
	l, at := layoutOf(text), 0
	for _, e := range edits {
		b.WriteString(string(l.runes[at:l.offset(e.Start)]))
		b.WriteString(e.Text)
		at = l.offset(e.End)
	}
	b.WriteString(string(l.runes[at:]))
	return b.String()
}
