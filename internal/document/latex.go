package document

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
)

// latex reads a LaTeX file, which may be a chapter with no preamble.
func (r *reader) latex(source *Source) {
	s := r.scanner(source, source.text)
	for s.at < len(s.text) {
		switch at := s.at; {
		case s.text[at] == '%':
			s.at = lineEnd(s.text, at)
			r.comment(source, at, s.text[at:s.at])
		case s.text[at] == '\\':
			s.command()
		case strings.HasPrefix(s.text[at:], "$$"):
			s.at += 2
			s.maths(at, "$$", Display)
		case s.text[at] == '$':
			s.at++
			s.maths(at, "$", Inline)
		case strings.HasPrefix(s.text[at:], "\n<<") && strings.HasSuffix(strings.TrimSpace(s.text[at:lineEnd(s.text, at+1)]), ">>="):
			s.skipPast("\n@") // a chunk of R
		default:
			s.at++
		}
	}
}

func (s *scanner) skipPast(mark string) {
	if i := strings.Index(s.text[s.at:], mark); i >= 0 {
		s.at += i + len(mark)
	} else {
		s.at = len(s.text)
	}
}

// command acts on the control sequence at the scanner's place, outside mathematics.
func (s *scanner) command() {
	start := s.at
	var name string
	if name, s.at = controlSequence(s.text, start); s.delimited(name, start) || s.definition(name) {
		return
	}
	switch name {
	case "begin":
		s.environment(s.spelled(s.group()), start)
	case "end":
		name := s.spelled(s.group())
		if s.end(name); name == "document" {
			s.at = len(s.text)
		}
	case "documentclass":
		s.option()
		s.numbered = s.spelled(s.group()) != "subfiles" || s.numbered
	case "chapter", "section", "subsection", "subsubsection":
		starred := s.accept("*")
		s.option()
		title, ok := s.group()
		if s.heading(name, s.spelled(title, ok), starred); ok {
			s.at = title.Start
		}
	case "appendix":
		s.startAppendix()
	case "newtheorem":
		s.newTheorem()
	case "verb", "lstinline", "mintinline":
		s.verbatim(name)
	case "url", "href", "path":
		if s.accept("{") {
			s.skipPast("}")
		}
	case "iffalse":
		s.skipConditional()
	case "endinput":
		s.at = len(s.text)
	default:
		s.inclusion(name, start)
	}
}

// delimited reads the formula, if there is one, that a control sequence opens: \[, \( or an author's macro.
func (s *scanner) delimited(name string, start int) bool {
	switch m := s.macros[name]; {
	case name == "[":
		s.maths(start, `\]`, Display)
	case name == "(":
		s.maths(start, `\)`, Inline)
	case m == nil || !m.opensMaths():
		return false
	case m.params == 0 && !m.closesAtEnd():
		s.maths(start, m.closer(), Display)
	case m.params == 1:
		if span, ok := s.group(); ok {
			s.formula(start, span, Display)
			s.lastEnd = s.at
		}
	}
	return true
}

func (s *scanner) environment(name string, start int) {
	switch bare := strings.ToLower(strings.TrimSuffix(name, "*")); {
	case s.mathEnvironment(name, start):
	case name == "appendices":
		s.startAppendix()
	case slices.Contains([]string{
		"verbatim", "lstlisting", "minted", "comment", "alltt", "code", "python", "pycode", "pyblock", "pyconsole", "sageblock",
		"sagesilent", "luacode", "asy", "tikzpicture", "pspicture", "filecontents", "sinput", "soutput", "algorithmic",
	}, bare) || s.macros["verbatim{"+name] != nil:
		s.skipPast(`\end{` + name + `}`)
	default:
		s.begin(name)
	}
}

func (s *scanner) newTheorem() {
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

func (s *scanner) verbatim(command string) {
	s.accept("*")
	if command != "verb" {
		s.option()
	}
	if command == "mintinline" {
		s.group()
	}
	if s.at < len(s.text) {
		closer := strings.Replace(s.text[s.at:s.at+1], "{", "}", 1)
		s.at++
		s.at += strings.IndexAny(s.text[s.at:], closer+"\n") + 1
	}
}

// skipConditional passes what \iffalse hides.
func (s *scanner) skipConditional() {
	for depth := 1; depth > 0 && s.at < len(s.text); {
		if s.skipSpace(); s.at == len(s.text) || s.text[s.at] != '\\' {
			s.at = min(s.at+1, len(s.text))
			continue
		}
		var name string
		switch name, s.at = controlSequence(s.text, s.at); {
		case name == "fi", name == "else" && depth == 1:
			depth--
		case strings.HasPrefix(name, "if") && name != "iff" && name != "ifthenelse":
			depth++
		}
	}
}

// inclusion follows a command that reads other files, if it is one.
func (s *scanner) inclusion(command string, start int) {
	switch command {
	case "input", "include", "subfile":
		name := s.spelled(s.group())
		if name == "" && s.accept("") { // TeX's own form has no braces
			end := s.at + max(strings.IndexAny(s.text[s.at:lineEnd(s.text, s.at)]+" ", " %}"), 0)
			name, s.at = s.text[s.at:end], end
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
func (s *scanner) include(start int, name, extension string, needed bool) {
	name = strings.Trim(name, `"`)
	if name == "" || !needed && strings.Contains(name, `\`) {
		return
	}
	if len(s.open) > limits.IncludeDepth || len(s.doc.Included) >= limits.Includes {
		s.refuse(s.source, start, cmp.Or(
			limits.Check(float64(len(s.open)), limits.IncludeDepth, "files that include each other"),
			limits.Check(float64(len(s.doc.Included)+1), limits.Includes, "included files")))
		s.at = len(s.text)
		return
	}
	file, path, err := s.find(name, extension)
	if err != nil {
		if needed || !errors.Is(err, fs.ErrNotExist) {
			s.notice(s.source, start, "%s is not read: %v", name, err)
		}
		return
	}
	defer func() { _ = file.Close() }() // it was only read
	full := filepath.Join(s.folder, path)
	if !needed && slices.Contains(s.doc.Included, full) { // a package is loaded once
		return
	}
	if slices.Contains(s.open, path) {
		s.refuse(s.source, start, fmt.Errorf("%s includes itself, which is %w", name,
			&limits.Error{What: "files that include each other", Limit: limits.IncludeDepth}))
		return
	}
	source, err := s.decode(full, file)
	if err != nil {
		s.refuse(s.source, start, err)
		return
	}
	s.doc.Included, s.open = append(s.doc.Included, full), append(s.open, path)
	s.latex(source)
	s.open = s.open[:len(s.open)-1]
}

var errOutside = errors.New("it lies outside the document's folder")

// find opens an included file, by its path from the document's folder or else from the file that names it.
func (s *scanner) find(name, extension string) (*os.File, string, error) {
	root, err := os.OpenRoot(s.folder)
	if err != nil {
		return nil, "", err
	}
	defer func() { _ = root.Close() }() // it was only read
	failure := errOutside
	for _, folder := range []string{".", filepath.Dir(s.open[len(s.open)-1])} {
		for _, path := range []string{filepath.Join(folder, name+extension), filepath.Join(folder, name)} {
			if !filepath.IsLocal(path) || filepath.IsAbs(name) || extension == ".sty" && filepath.Ext(path) != extension {
				continue
			}
			switch info, err := root.Stat(path); {
			case err == nil && info.Mode().IsRegular():
				file, err := root.Open(path)
				return file, path, err
			case err == nil || errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid):
				failure = fs.ErrNotExist
			case errors.Is(err, fs.ErrPermission):
				return nil, "", fs.ErrPermission
			default: // a link leads out
				return nil, "", errOutside
			}
		}
	}
	return nil, "", failure
}
