package tex

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/document"
)

// An outline numbers sections and theorems as LaTeX does, so that a finding can name its place.
type outline struct {
	numbered bool // the document has a preamble, so that its numbers start here
	appendix bool
	numbers  [len(sectionCommands)]int
	theorems map[string]theorem
	counters map[string]int
	inside   []environment
	scope    *document.Scope
	last     string // the latest theorem, to which a proof belongs
}

var sectionCommands = [...]string{"chapter", "section", "subsection", "subsubsection"}

// A theorem is an environment that \newtheorem declares.
type theorem struct {
	title, counter string
	within         string // the sectioning command whose number it carries, or ""
}

type environment struct{ name, title string }

// enter starts a section at a level, from 1. It ends those of that level and deeper.
func (r *Reader) enter(level int, name string) {
	for ; r.section.Level >= level; r.section = r.section.Parent {
		r.section.End = len(r.doc.Formulas)
	}
	r.section = &document.Section{Name: name, Parent: r.section, Start: len(r.doc.Formulas), Level: level}
}

// heading starts a LaTeX section.
func (r *Reader) heading(command, title string, starred bool) {
	depth := slices.Index(sectionCommands[:], command)
	if !r.numbered || starred {
		r.enter(depth+1, titled(title))
		return
	}
	r.numbers[depth]++
	clear(r.numbers[depth+1:])
	word := "section "
	if r.appendix {
		word = "appendix "
	} else if depth == 0 {
		word = "chapter "
	}
	r.enter(depth+1, word+r.number(depth))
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

func (o *outline) number(depth int) string {
	var parts []string
	for i, n := range o.numbers[:depth+1] {
		if o.appendix && len(parts) == 0 && n >= 1 && n <= 26 {
			parts = append(parts, string(rune('A'+n-1)))
		} else if n > 0 || i > 0 {
			parts = append(parts, strconv.Itoa(n))
		}
	}
	return strings.Join(parts, ".")
}

func (o *outline) startAppendix() {
	if !o.appendix {
		o.appendix = true
		clear(o.numbers[:])
	}
}

func (o *outline) declare(name string, t theorem) {
	if o.theorems == nil {
		o.theorems, o.counters = map[string]theorem{}, map[string]int{}
	}
	if shared, ok := o.theorems[t.counter]; ok {
		t.counter, t.within = shared.counter, shared.within
	} else if slices.Contains(sectionCommands[:], t.counter) || t.counter == "equation" {
		t.counter = "" // its number is not tracked
	}
	o.theorems[name] = t
}

func (o *outline) begin(name string) {
	t, declared := o.theorems[name]
	switch {
	case name == "proof":
		t.title = "the proof of " + cmp.Or(o.last, "a theorem")
	case !declared:
		return
	case t.counter != "":
		prefix := ""
		if depth := slices.Index(sectionCommands[:], t.within); depth >= 0 {
			prefix = o.number(depth) + "."
		}
		o.counters[t.counter+prefix]++
		t.title += " " + prefix + strconv.Itoa(o.counters[t.counter+prefix])
		fallthrough
	default:
		o.last = t.title
	}
	o.scope = &document.Scope{Kind: document.TheoremScope, Name: t.title, Parent: o.scope}
	o.inside = append(o.inside, environment{name, t.title})
}

func (o *outline) end(name string) {
	if n := len(o.inside); n > 0 && o.inside[n-1].name == name {
		o.inside, o.scope = o.inside[:n-1], o.scope.Parent
	}
}
