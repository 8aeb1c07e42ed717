package tex

import (
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
)

// An outline is where the reader stands among sections and scopes, so that a finding can name its place.
type outline struct {
	numbered    bool // the document has a preamble, so that its numbers start here
	ownTheorems bool // it declares theorems, so that theirs do
	inBody      bool // \begin{document} has been met
	section     *document.Section
	scope       *document.Scope
	depth       int             // of that scope
	statement   *document.Scope // the latest theorem or exercise, to which a proof belongs
	current     target          // what a \label would refer to
	labels      map[string]target
	aux         map[string]string // the number of each label, as LaTeX printed it
}

var sectionCommands = []string{"chapter", "section", "subsection", "subsubsection"}

// enter starts a section at a level, from 1. It ends those of that level and deeper.
func (r *Reader) enter(level int, name string) {
	for ; r.section.Level >= level; r.section = r.section.Parent {
		r.section.End = len(r.doc.Formulas)
	}
	r.section = &document.Section{Name: name, Parent: r.section, Start: len(r.doc.Formulas), Level: level}
}

// heading starts a LaTeX section. Its title is then read as text.
func (r *Reader) heading(t engine.Token, command string) {
	depth := slices.Index(sectionCommands, command)
	starred := r.engine.Accept("*")
	r.engine.Option()
	if depth < 0 || r.engine.Peek().Category != engine.BeginGroup {
		return
	}
	title, _ := r.engine.Argument()
	if depth == 0 && r.engine.Lookup("c@chapter") == nil { // the class is not known, and has chapters
		r.loadBuiltin("book.cls")
	}
	r.statement, r.current = nil, target{}
	r.scope, r.depth = nil, 0 // whatever is still open, such as a table of the title page, holds no section
	deepest, known := r.engine.Count("c@secnumdepth")
	if !starred && (depth <= deepest || !known) && (depth > 0 || r.engine.Lookup("@frontmatter") == nil) {
		r.step(command)
		r.current = target{counter: command, title: "section"}
		if r.engine.Lookup("@inappendix") != nil {
			r.current.title = "appendix"
		} else if depth == 0 {
			r.current.title = "chapter"
		}
		if r.numbered {
			r.current.number = strings.TrimPrefix(strings.TrimSuffix(r.the(t, command), "."), "Appendix ")
		}
	}
	if r.current.number == "" {
		r.enter(depth+1, titled(engine.Spell(title)))
	} else {
		r.enter(depth+1, r.current.name())
		r.section.Title = titled(engine.Spell(title))
	}
	r.current.section = r.section
	r.engine.Yield(t, append(t.Braced(title), t.Make(engine.Escape, "par")))
}

// titled names a section by the start of its title.
func titled(title string) string {
	const longest = 40
	var words []string
	for word := range strings.FieldsFuncSeq(strings.ReplaceAll(title, `\`, ` \`), func(r rune) bool { return strings.ContainsRune(" \t\n{}$~", r) }) {
		if word[0] != '\\' && word[0] != '#' { // markup, and Pandoc's {#label}
			words = append(words, word)
		}
	}
	runes := []rune(strings.Join(words, " "))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return "“" + string(runes) + "”"
}
