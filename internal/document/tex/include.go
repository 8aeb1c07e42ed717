package tex

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/vocabulary"
)

// files is what the reader knows of a document's files.
type files struct {
	project Project
	own     string // the path of the reader's own file
	base    string // the folder from which files are included
	stack   []file // those that are being read, outermost first
	bytes   int    // read so far
	count   int    // of those that were included
	chapter *chapter
}

type file struct {
	path     string
	kind     fileKind
	folder   string // where \import says that its own includes are, or ""
	hasClass bool   // it has a \documentclass
}

type fileKind uint8

const (
	textFile    fileKind = iota
	packageFile          // an author's class or package, of which only the definitions count
	builtinFile
)

func (r *Reader) file() *file {
	if len(r.stack) == 0 {
		return &file{}
	}
	return &r.stack[len(r.stack)-1]
}

// reading makes a file the input while consume runs.
func (r *Reader) reading(source *document.Source, f file, consume func()) {
	comments := r.comments
	r.stack, r.comments = append(r.stack, f), nil
	r.engine.Read(engine.File{Source: source, Text: source.Text()}, consume)
	r.commentsBefore(engine.Place{Source: source, Start: math.MaxInt32})
	r.stack, r.comments = r.stack[:len(r.stack)-1], comments
}

// read digests a file. A conditional ends with it, and so does all that a package leaves open.
func (r *Reader) read(source *document.Source, f file) {
	conditions, frames := r.engine.Conditions(), len(r.frames)
	if strings.Contains(source.Text(), ">>=") {
		source = withoutChunks(source)
	}
	r.reading(source, f, func() {
		r.digestAll()
		for _, opener := range r.engine.CloseConditions(conditions) {
			if f.kind == textFile && !r.stopped && !r.engine.Ended() {
				r.remark(opener.Place, `this %s has no \fi`, written(opener))
			}
		}
		if f.kind != textFile {
			r.closeAll(frames)
		}
	})
}

// fileCommand carries out a command that reads or ends a file, and reports whether t is one.
func (r *Reader) fileCommand(t engine.Token) bool {
	if r.embedded && t.Text != "require" {
		return false
	}
	if r.formula != nil {
		r.formula.locate(t)
	}
	switch t.Text {
	case "input", "include", "subfile", "@input", "@@input":
		r.include(t, r.fileName(), "")
	case "import", "subimport", "inputfrom", "subinputfrom", "includefrom", "subincludefrom":
		r.engine.Accept("*")
		folder := r.word()
		if strings.HasPrefix(t.Text, "sub") {
			folder = path.Join(r.file().folder, folder)
		}
		r.include(t, path.Join(folder, r.word()), folder)
	case "IfFileExists":
		r.ifFileExists(t)
	case "documentclass", "documentstyle":
		r.documentClass(t)
	case "LoadClass", "LoadClassWithOptions":
		r.usePackages(t, ".cls")
	case "usepackage", "RequirePackage", "RequirePackageWithOptions", "require":
		r.usePackages(t, ".sty")
	case "endinput":
		if !r.engine.Uncertain() {
			r.engine.EndInput()
		}
	default:
		return false
	}
	return true
}

// fileName reads a name between braces, or in TeX's own way, up to a space.
func (r *Reader) fileName() string {
	if r.engine.Peek().Category == engine.BeginGroup {
		return r.word()
	}
	return r.engine.FileName()
}

func (r *Reader) endDocument() {
	switch {
	case r.engine.Uncertain() || r.embedded:
	case len(r.stack) > 1 && r.file().hasClass: // it can also be set alone
		r.engine.Drain()
	default:
		r.stopped = true
	}
}

func (r *Reader) ifFileExists(t engine.Token) {
	name, test := r.word(), "iftrue"
	if _, err := r.find(name, ".tex"); err != nil {
		if test = engine.Unknown; errors.Is(err, fs.ErrNotExist) && (path.Ext(name) == ".tex" || path.Ext(name) == "") {
			test = "iffalse" // no distribution of TeX has it
		}
	}
	r.engine.Push(t.Make(engine.Escape, "@either"), t.Make(engine.Escape, test))
}

func (r *Reader) find(name, extension string) (string, error) {
	from := r.file()
	return r.project.find(name, extension, path.Join(r.base, from.folder), r.base, path.Dir(from.path))
}

// open reads a file of the project, and returns it with its path.
func (r *Reader) open(name, extension string) (*document.Source, string, error) {
	found, err := r.find(name, extension)
	if err != nil {
		return nil, "", err
	}
	source, err := r.decodeFile(found)
	return source, found, err
}

func (r *Reader) decodeFile(name string) (*document.Source, error) {
	in, err := r.project.FS.Open(name)
	if err != nil {
		return nil, document.FileError(r.project.NameOf(name), err)
	}
	defer func() { _ = in.Close() }() // it was only read
	return r.Decode(r.project.NameOf(name), in)
}

// distributed lists the files that come with TeX, that papers load by \input, and that set no text.
var distributed = vocabulary.Table("distributed: glyphtounicode xy xypic epsf epsf.sty psfig pdfcolor amssym amssym.def pictex insbox")

// include reads a file of the project as a part of the text.
func (r *Reader) include(t engine.Token, name, folder string) {
	if name = strings.Trim(name, `"`); name == "" {
		return
	}
	found, err := r.find(name, ".tex")
	if err == nil {
		r.includeFile(t, name, file{path: found, kind: r.file().kind, folder: cmp.Or(folder, r.file().folder)})
		return
	}
	if distributed(strings.TrimSuffix(name, ".tex")) != "" {
		r.engine.Incomplete = true
		return
	}
	if r.engine.Incomplete = true; r.inBody && (path.Ext(name) == "" || path.Ext(name) == ".tex") {
		r.engine.SetCount("c@equation", 0, false)
	}
	if r.formula != nil {
		r.formula.spoil(t, fmt.Errorf("%s is not read: %w", name, err))
	}
	if r.file().kind == textFile {
		r.notice(t.Place, "%s is not read: %v", name, err)
	}
}

func (r *Reader) includeFile(t engine.Token, name string, f file) {
	r.count++
	if err := cmp.Or(
		limits.Check(float64(len(r.stack)), limits.IncludeDepth, "files that include each other"),
		limits.Check(float64(r.count), limits.Includes, "included files"),
	); err != nil {
		r.refuse(t.Place, err)
		r.engine.Drain()
		return
	}
	if c := r.chapter; c != nil && f.path == r.own && !c.found {
		r.readChapter(f)
		return
	}
	if slices.ContainsFunc(r.stack, func(open file) bool { return open.path == f.path }) {
		r.refuse(t.Place, fmt.Errorf("%s includes itself, which is %w", name, &limits.Error{What: "files that include each other", Limit: limits.IncludeDepth}))
		return
	}
	source, err := r.decodeFile(f.path)
	if err != nil {
		r.refuse(t.Place, err)
		return
	}
	r.doc.Included = append(r.doc.Included, source.Name())
	r.adjoins = false
	r.read(source, f)
}

// withoutChunks blanks out the R code of Sweave and knitr, from a line <<…>>= to a line that starts with @.
func withoutChunks(source *document.Source) *document.Source {
	var b strings.Builder
	inChunk := false
	for line := range strings.Lines(source.Text()) {
		trimmed := strings.TrimSpace(line)
		inChunk = inChunk || strings.HasPrefix(trimmed, "<<") && strings.HasSuffix(trimmed, ">>=")
		if body := strings.TrimSuffix(line, "\n"); inChunk {
			line = strings.Repeat(" ", len(body)) + line[len(body):]
		}
		b.WriteString(line)
		inChunk = inChunk && !strings.HasPrefix(trimmed, "@")
	}
	return source.Extract(b.String(), nil)
}
