package wording

import (
	"path/filepath"
	"strconv"
	"strings"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
)

// Places names the files of some reports from the folder that has them all, so that a report is the same wherever it is made.
type Places struct {
	folder string
	only   string // the document, if there is just one
}

// PlacesOf returns those of at least one report.
func PlacesOf(reports []*audit.Report) Places {
	p := Places{folder: filepath.Dir(reports[0].Name)}
	if len(reports) == 1 {
		p.only = reports[0].Name
	}
	for _, r := range reports {
		for p.folder != filepath.Dir(p.folder) && !strings.HasPrefix(filepath.Clean(r.Name), p.folder+string(filepath.Separator)) {
			p.folder = filepath.Dir(p.folder)
		}
	}
	return p
}

// File returns the name of a file.
func (p Places) File(name string) string {
	relative, err := filepath.Rel(p.folder, name)
	if base := filepath.Base(relative); err != nil || base == "." || base == ".." {
		return name
	}
	return relative
}

// Line returns "line 12", or "proofs.tex:12" outside the only document.
func (p Places) Line(at document.Place) string {
	if at.File == p.only {
		return "line " + strconv.Itoa(at.Line)
	}
	return p.File(at.File) + ":" + strconv.Itoa(at.Line)
}

// Step returns the line of a step.
func (p Places) Step(s *audit.Step) string { return p.Line(s.Place) }
