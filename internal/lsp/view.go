package lsp

import (
	"os"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
)

// A standing is how much a document has to say about a file. Where two speak of one file, the higher is shown.
type standing uint8

const (
	mentioned standing = iota // it has a notice there, as in its root or a context file
	own
	included
)

// A view is the part of a judgement that is about one file, in the editor's positions.
type view struct {
	*judgement
	lines
	standing standing
	uri      uri.URI
	buffer   *buffer // nil if the file is not open
	marks    []mark  // in order
	notices  []document.Notice
}

// A mark is a step where it stands.
type mark struct {
	*audit.Step
	number       int // among all the steps of its document
	sign, extent protocol.Range
}

// viewsOf returns one for each file that a judgement is about, by its identity.
func viewsOf(j *judgement, s *snapshot) map[string]*view {
	views, byName := map[string]*view{}, map[string]*view{}
	viewOf := func(name string) *view {
		if byName[name] == nil {
			identity := j.identity(name)
			if views[identity] == nil {
				views[identity] = newView(j, name, identity, s.bufferOf(identity))
			}
			byName[name] = views[identity]
		}
		return byName[name]
	}
	viewOf(j.of.name)
	for identity := range j.includes {
		if b := s.bufferOf(identity); b != nil {
			viewOf(b.name)
		}
	}
	number := 0
	for step := range audit.Steps(j.report) {
		v := viewOf(step.Place.File)
		m := mark{step, number, v.token(step.Place), v.between(step.Start, step.End)}
		if comparePositions(m.extent.End, m.sign.End) < 0 {
			m.extent.End = m.sign.End
		}
		v.marks, number = append(v.marks, m), number+1
	}
	for _, n := range j.report.Notices {
		v := viewOf(n.Place.File)
		v.notices = append(v.notices, n)
	}
	return views
}

func newView(j *judgement, name, identity string, b *buffer) *view {
	v := &view{judgement: j, buffer: b}
	if identity == j.of.identity {
		v.standing = own
	} else if j.includes[identity] {
		v.standing = included
	}
	if b != nil {
		v.uri, v.lines = b.uri, linesOf(b.text)
	} else {
		v.uri, v.lines = uri.File(name), linesOf(textOnDisk(name))
	}
	return v
}

// textOnDisk returns a file as an editor would show it. One that has just gone is empty, and its marks are at its start.
func textOnDisk(name string) string {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() || info.Size() > limits.FileBytes {
		return ""
	}
	data, _ := os.ReadFile(name)
	text, _ := document.Decode(data)
	return text
}

// marksAt returns the steps at a position. An expression between two signs belongs to the step that leads to it.
// There are several only where one macro holds them, or the file is included twice.
func (v *view) marksAt(p protocol.Position) []mark {
	var found *mark
	for i, m := range v.marks {
		if covers(m.extent, p) && (found == nil || comparePositions(m.sign.Start, p) <= 0) {
			found = &v.marks[i]
		}
	}
	return v.marksWhere(func(m mark) bool { return found != nil && m.sign == found.sign })
}

func (v *view) marksWhere(test func(mark) bool) []mark {
	return slices.DeleteFunc(slices.Clone(v.marks), func(m mark) bool { return !test(m) })
}
