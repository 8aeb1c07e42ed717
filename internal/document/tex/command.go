package tex

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
)

// LaTeX reads a LaTeX file, which may be a chapter with no preamble.
func (r *Reader) LaTeX(source *document.Source) {
	s := r.scanner(source, source.Text())
	for s.At < len(s.Text) {
		switch at := s.At; {
		case s.Text[at] == '%':
			s.At = LineEnd(s.Text, at)
			r.Comment(source, at, s.Text[at:s.At])
		case s.Text[at] == '\\':
			s.command()
		case strings.HasPrefix(s.Text[at:], "$$"):
			s.At += 2
			s.Maths(at, "$$", document.Display)
		case s.Text[at] == '$':
			s.At++
			s.Maths(at, "$", document.Inline)
		case strings.HasPrefix(s.Text[at:], "\n<<") && strings.HasSuffix(strings.TrimSpace(s.Text[at:LineEnd(s.Text, at+1)]), ">>="):
			s.SkipPast("\n@") // a chunk of R
		default:
			s.At++
		}
	}
}

// SkipPast moves past the next mark, or to the end if there is none.
func (s *Scanner) SkipPast(mark string) {
	if i := strings.Index(s.Text[s.At:], mark); i >= 0 {
		s.At += i + len(mark)
	} else {
		s.At = len(s.Text)
	}
}

// command acts on the control sequence at the scanner's place, outside mathematics.
func (s *Scanner) command() {
	start := s.At
	var name string
	if name, s.At = controlSequence(s.Text, start); s.delimited(name, start) || s.definition(name) {
		return
	}
	switch name {
	case "begin":
		s.environment(s.spelled(s.group()), start)
	case "end":
		name := s.spelled(s.group())
		if s.end(name); name == "document" {
			s.At = len(s.Text)
		}
	case "documentclass":
		s.option()
		s.numbered = s.spelled(s.group()) != "subfiles" || s.numbered
	case "chapter", "section", "subsection", "subsubsection":
		starred := s.accept("*")
		s.option()
		title, ok := s.group()
		if s.heading(name, s.spelled(title, ok), starred); ok {
			s.At = title.Start
		}
	case "appendix":
		s.startAppendix()
	case "newtheorem":
		s.newTheorem()
	case "verb", "lstinline", "mintinline":
		s.verbatim(name)
	case "url", "href", "path":
		if s.accept("{") {
			s.SkipPast("}")
		}
	case "iffalse":
		s.skipConditional()
	case "endinput":
		s.At = len(s.Text)
	default:
		s.inclusion(name, start)
	}
}

// delimited reads the formula, if there is one, that a control sequence opens: \[, \( or an author's macro.
func (s *Scanner) delimited(name string, start int) bool {
	switch m := s.macros[name]; {
	case name == "[":
		s.Maths(start, `\]`, document.Display)
	case name == "(":
		s.Maths(start, `\)`, document.Inline)
	case m == nil || !m.opensMaths():
		return false
	case m.params == 0 && !m.closesAtEnd():
		s.Maths(start, m.closer(), document.Display)
	case m.params == 1:
		if span, ok := s.group(); ok {
			s.formula(start, span, document.Display)
			s.lastEnd = s.At
		}
	}
	return true
}

func (s *Scanner) environment(name string, start int) {
	switch bare := strings.ToLower(strings.TrimSuffix(name, "*")); {
	case s.mathEnvironment(name, start):
	case name == "appendices":
		s.startAppendix()
	case slices.Contains([]string{
		"verbatim", "lstlisting", "minted", "comment", "alltt", "code", "python", "pycode", "pyblock", "pyconsole", "sageblock",
		"sagesilent", "luacode", "asy", "tikzpicture", "pspicture", "filecontents", "sinput", "soutput", "algorithmic",
	}, bare) || s.macros["verbatim{"+name] != nil:
		s.SkipPast(`\end{` + name + `}`)
	default:
		s.begin(name)
	}
}

func (s *Scanner) newTheorem() {
	starred := s.accept("*")
	name := s.spelled(s.group())
	t := theorem{counter: cmp.Or(s.spelled(s.option()), name), title: s.spelled(s.group()), within: s.spelled(s.option())}
	if starred {
		t.counter = ""
	}
	if t.title == "" || strings.Contains(t.title, `\`) {
		t.title = name
	}
	s.declare(name, t)
}

func (s *Scanner) verbatim(command string) {
	s.accept("*")
	if command != "verb" {
		s.option()
	}
	if command == "mintinline" {
		s.group()
	}
	if s.At < len(s.Text) {
		closer := strings.Replace(s.Text[s.At:s.At+1], "{", "}", 1)
		s.At++
		s.At += strings.IndexAny(s.Text[s.At:], closer+"\n") + 1
	}
}

// skipConditional passes what \iffalse hides.
func (s *Scanner) skipConditional() {
	for depth := 1; depth > 0 && s.At < len(s.Text); {
		if s.skipSpace(); s.At == len(s.Text) || s.Text[s.At] != '\\' {
			s.At = min(s.At+1, len(s.Text))
			continue
		}
		var name string
		switch name, s.At = controlSequence(s.Text, s.At); {
		case name == "fi", name == "else" && depth == 1:
			depth--
		case strings.HasPrefix(name, "if") && name != "iff" && name != "ifthenelse":
			depth++
		}
	}
}

// inclusion follows a command that reads other files, if it is one.
func (s *Scanner) inclusion(command string, start int) {
	switch command {
	case "input", "include", "subfile":
		name := s.spelled(s.group())
		if name == "" && s.accept("") { // TeX's own form has no braces
			end := s.At + max(strings.IndexAny(s.Text[s.At:LineEnd(s.Text, s.At)]+" ", " %}"), 0)
			name, s.At = s.Text[s.At:end], end
		}
		s.include(start, name, ".tex", true)
	case "import", "subimport":
		s.include(start, filepath.Join(s.spelled(s.group()), s.spelled(s.group())), ".tex", true)
	case "usepackage", "RequirePackage":
		s.option()
		for name := range strings.SplitSeq(s.spelled(s.group()), ",") {
			s.include(start, strings.TrimSpace(name), ".sty", false)
		}
	}
}

// include reads a file of the document's folder. One that is missing is reported only if it is needed.
func (s *Scanner) include(start int, name, extension string, needed bool) {
	name = strings.Trim(name, `"`)
	if name == "" || !needed && strings.Contains(name, `\`) {
		return
	}
	if len(s.open) > limits.IncludeDepth || len(s.doc.Included) >= limits.Includes {
		s.refuse(s.source, start, cmp.Or(
			limits.Check(float64(len(s.open)), limits.IncludeDepth, "files that include each other"),
			limits.Check(float64(len(s.doc.Included)+1), limits.Includes, "included files")))
		s.At = len(s.Text)
		return
	}
	file, path, err := s.project.find(name, extension, s.base, s.open[len(s.open)-1])
	if err != nil {
		if needed || !errors.Is(err, fs.ErrNotExist) {
			s.notice(s.source, start, "%s is not read: %v", name, err)
		}
		return
	}
	defer func() { _ = file.Close() }() // it was only read
	full := s.project.NameOf(path)
	if !needed && slices.Contains(s.doc.Included, full) { // a package is loaded once
		return
	}
	if c := s.chapter; c != nil && c.path == path && !c.found {
		s.readChapter()
		return
	}
	if slices.Contains(s.open, path) {
		s.refuse(s.source, start, fmt.Errorf("%s includes itself, which is %w", name,
			&limits.Error{What: "files that include each other", Limit: limits.IncludeDepth}))
		return
	}
	source, err := s.Decode(full, file)
	if err != nil {
		s.refuse(s.source, start, err)
		return
	}
	s.doc.Included, s.open = append(s.doc.Included, full), append(s.open, path)
	s.LaTeX(source)
	s.open = s.open[:len(s.open)-1]
}
