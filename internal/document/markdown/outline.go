package markdown

import (
	"cmp"
	"strconv"
	"strings"

	"example.org/verify/internal/document"
)

// An outline keeps the scopes, and counts equations and theorems as the page does.
type outline struct {
	site         Site
	scope        *document.Scope
	gated        *document.Scope            // the latest that a {…-start} opened
	statement    *document.Scope            // the latest theorem or exercise, to which a proof belongs
	labelled     map[string]*document.Scope // by label
	chapters     int                        // the numbered headings of level 1 so far
	unnumbered   bool                       // the latest of those headings has no number
	counters     map[string]int
	lastEquation string
}

const equationCounter = "equation"

func newOutline(site Site) outline {
	return outline{site: site, labelled: map[string]*document.Scope{}, counters: map[string]int{}}
}

// IsNumbered reports whether a heading gets a number from Pandoc and bookdown.
func IsNumbered(title string) bool {
	_, attributes, _ := strings.Cut(title, "{")
	return !strings.Contains(attributes, ".unnumbered") && !strings.Contains(" "+strings.Replace(attributes, "}", " ", 1), " - ")
}

// StartsAppendices reports whether a heading is the one after which bookdown gives letters to chapters.
func StartsAppendices(title string) bool { return strings.HasPrefix(title, "(APPENDIX)") }

func (o *outline) startChapter(title string) {
	if StartsAppendices(title) {
		o.site.InBook, o.site.Chapter = true, ""
	}
	if o.unnumbered = !IsNumbered(title); !o.unnumbered {
		o.chapters++
	}
}

// next counts one more of something, and returns its printed number, or "" where that cannot be known.
// bookdown numbers by chapter even in a document on its own.
func (o *outline) next(counter string, bookdown bool) string {
	chapter := ""
	switch first, err := strconv.Atoi(o.site.Chapter); {
	case o.site.InBook && (o.site.Chapter == "" || o.unnumbered || err != nil && o.chapters > 1), bookdown && (o.unnumbered || o.site.InBook && o.chapters == 0):
		return ""
	case o.site.InBook && err == nil:
		chapter = strconv.Itoa(first+max(o.chapters-1, 0)) + "."
	case o.site.InBook:
		chapter = o.site.Chapter + "."
	case bookdown && o.chapters > 0:
		chapter = strconv.Itoa(o.chapters) + "."
	}
	o.counters[counter+chapter]++
	return chapter + strconv.Itoa(o.counters[counter+chapter])
}

func scopeKind(name string) document.ScopeKind {
	switch name {
	case "theorem", "lemma", "corollary", "proposition", "conjecture", "claim", "property", "criterion":
		return document.TheoremScope
	case "proof", "solution":
		return document.ProofScope
	case "definition", "axiom", "assumption", "hypothesis":
		return document.DefinitionScope
	case "remark", "observation":
		return document.RemarkScope
	case "example":
		return document.ExampleScope
	case "exercise", "problem", "question":
		return document.ExerciseScope
	case "quote", "epigraph", "pull-quote", "blockquote":
		return document.QuoteScope
	case itemName:
		return document.ItemScope
	case footnoteName:
		return document.FootnoteScope
	case "algorithm":
		return document.OtherScope
	}
	return document.AdmonitionScope
}

// newScope returns the scope of a block.
func (o *outline) newScope(h heading) *document.Scope {
	s := &document.Scope{Kind: scopeKind(h.name), Label: h.label}
	if word, _, _ := strings.Cut(strings.ToLower(h.title), " "); s.Kind == document.AdmonitionScope && isTheorem(strings.Trim(word, "*.:")) {
		s.Kind, s.Name = scopeKind(strings.Trim(word, "*.:")), quoted(h.title) // as in !!! note "Lemma 2"
	} else if isTheorem(h.name) && s.Kind != document.ProofScope {
		s.Name = o.theoremName(h)
	}
	switch s.Kind {
	case document.TheoremScope, document.ExerciseScope, document.ExampleScope:
		o.statement, o.labelled[h.label] = s, s
	case document.ProofScope:
		if s.Of = o.statement; h.title != "" && o.labelled[h.title] != nil { // MyST's {solution} names its exercise
			s.Of = o.labelled[h.title]
		}
		switch {
		case s.Of != nil && h.name == "solution":
			s.Name = "the solution of " + s.Of.Name
		case s.Of != nil && h.name == "proof":
			s.Name = "the proof of " + s.Of.Name
		case s.Name == "":
			s.Name = "a " + h.name
		}
	}
	return s
}

// theoremName names a theorem by its number, or else by its title or label.
func (o *outline) theoremName(h heading) string {
	number := ""
	if h.numbering != unnumbered {
		number = o.next(h.name, h.numbering == asBookdown)
	}
	switch name := cmp.Or(h.title, h.label); {
	case number != "":
		return strings.ToUpper(h.name[:1]) + h.name[1:] + " " + number
	case name != "":
		return "the " + h.name + " " + quoted(name)
	case strings.ContainsAny(h.name[:1], "aeiou"):
		return "an " + h.name
	}
	return "a " + h.name
}

func quoted(title string) string {
	const longest = 40
	runes := []rune(strings.Trim(title, "* "))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return "“" + string(runes) + "”"
}

// gate opens or closes a scope whose ends are two directives, such as {solution-start} and {solution-end}.
func (o *outline) gate(h heading) {
	name, opens := strings.CutSuffix(h.name, "-start")
	if h.name = strings.TrimSuffix(name, "-end"); opens {
		scope := o.newScope(h)
		if o.gated != nil && o.gated == o.scope { // its end is missing
			o.scope = o.scope.Parent
		}
		scope.Parent, o.scope, o.gated = o.scope, scope, scope
	} else if o.gated != nil && o.gated == o.scope {
		o.scope = o.scope.Parent
	}
}

// alert reads the first line of a quotation that is one of GitHub's alerts, as in [!NOTE], with any title.
func alert(line string) (heading, bool) {
	rest, opens := strings.CutPrefix(line, "[!")
	name, title, closes := strings.Cut(rest, "]")
	return heading{name: strings.ToLower(name), title: strings.TrimLeft(title, "+- ")}, opens && closes && isName(name)
}
