package tex

import (
	"cmp"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/vocabulary"
)

// scopeWords gives the kind of an environment by its name or its printed title, in lower case.
var scopeWords = vocabulary.Table(
	"theorem: theorem thm theo lemma lem proposition prop corollary cor coro claim fact conjecture teorema teo lema corolario satz korollar",
	"proof: proof pf proofof ieeeproof beweis prova demonstracao demostracion preuve",
	"solution: solution sol soln answer resol resp solucao solucion loesung",
	"definition: definition defn def defi dfn notation assumption hypothesis axiom convention definicao definicion",
	"remark: remark rem rmk note observation obs bemerkung remarque",
	"example: example examples exmp exam ex eg exemplo ejemplo exemple beispiel",
	"exercise: exercise exercises exer exc problem prob question exercicio ejercicio exercice aufgabe exeresol",
	"list: itemize enumerate description list compactitem compactenum inparaenum questions parts subparts tasks",
	"quote: quote quotation verse displayquote",
	"table: tabular tabularx tabulary longtable table tblr",
	"admonition: tcolorbox mdframed framed shaded block alertblock",
)

var scopeKinds = map[string]document.ScopeKind{
	"theorem": document.TheoremScope, "proof": document.ProofScope, "solution": document.ProofScope, "definition": document.DefinitionScope,
	"remark": document.RemarkScope, "example": document.ExampleScope, "exercise": document.ExerciseScope, "list": document.ListScope,
	"quote": document.QuoteScope, "table": document.TableScope, "admonition": document.AdmonitionScope,
}

func scopeWord(name string) string { return scopeWords(strings.ToLower(strings.TrimSuffix(name, "*"))) }

// enterScope makes a scope the current one, to the end of the group. Past the limit of nesting, its text belongs to the scope around it.
func (r *Reader) enterScope(s *document.Scope) {
	if s.Parent = r.scope; r.depth < limits.Nesting {
		r.scope, r.depth = s, r.depth+1
	}
}

// beginScope enters the scope, if it is one, of the environment that has begun.
func (r *Reader) beginScope(name string) {
	word := scopeWord(name)
	if word == "" {
		return
	}
	s := &document.Scope{Kind: scopeKinds[word]}
	switch r.enterScope(s); word {
	case "proof", "solution":
		r.nameProof(s, word)
	case "theorem", "exercise", "example":
		r.statement = s
		fallthrough
	case "definition", "remark":
		r.current = target{scope: s, counter: name, title: strings.ToUpper(word[:1]) + word[1:]}
		if len(name) > len("theo") { // it is no abbreviation, and says more: a lemma is no theorem
			r.current.title = strings.ToUpper(name[:1]) + name[1:]
		}
	}
}

// nameProof finds what a proof belongs to: what its title refers to, or else the latest statement.
func (r *Reader) nameProof(s *document.Scope, word string) {
	s.Of = r.statement
	if title := r.engine.PeekOption(); slices.ContainsFunc(title, isReference) {
		label, _ := referenced(title[slices.IndexFunc(title, isReference):])
		s.Of = r.labels[label].scope
	} else if strings.ContainsAny(engine.Spell(title), "0123456789") {
		s.Of = nil
	}
	switch {
	case s.Of != nil && s.Of.Name != "":
		s.Name = "the " + word + " of " + s.Of.Name
	case word == "proof":
		s.Name = "the proof of a theorem"
	}
}

func (r *Reader) item() {
	i := r.innermost(func(f *frame) bool { return f.kind == environment })
	switch {
	case i < 0 || r.scope == nil || r.scope == r.frames[i].scope:
	case r.scope.Kind == document.ItemScope:
		r.scope = &document.Scope{Kind: document.ItemScope, Parent: r.scope.Parent}
	case r.scope.Kind == document.ListScope:
		r.enterScope(&document.Scope{Kind: document.ItemScope})
	}
}

// A theorem is an environment that \newtheorem declares.
type theorem struct {
	name           string
	title          []engine.Token
	shared, within string // counters
	unnumbered     bool
}

func (r *Reader) newTheorem(t engine.Token) {
	th := theorem{unnumbered: r.engine.Accept("*")}
	th.name = r.word()
	th.shared = r.optionalWord()
	th.title, _ = r.engine.Argument()
	th.within = r.optionalWord()
	r.declare(t, th)
}

// declareTheorem reads the form of thmtools, whose options may stand on either side of the name.
func (r *Reader) declareTheorem(t engine.Token) {
	options := r.optionalWord()
	th := theorem{name: r.word()}
	if th.name == "" {
		return
	}
	th.title = t.Parse(strings.ToUpper(th.name[:1]) + th.name[1:])
	for option := range strings.SplitSeq(options+","+r.optionalWord(), ",") {
		key, value, _ := strings.Cut(option, "=")
		switch value = strings.TrimSpace(value); strings.TrimSpace(key) {
		case "name", "title", "heading":
			th.title = t.Parse(value)
		case "sibling", "numberlike", "sharenumber":
			th.shared = value
		case "parent", "numberwithin", "within":
			th.within = value
		case "numbered":
			th.unnumbered = value == "no"
		}
	}
	r.declare(t, th)
}

// declare defines the two commands of a theorem's environment.
func (r *Reader) declare(t engine.Token, th theorem) {
	if th.name == "" {
		return
	}
	counter := cmp.Or(th.shared, th.name)
	switch {
	case th.unnumbered:
		counter = ""
	case th.shared != "":
		r.engine.Define("the"+th.name, engine.Constant([]engine.Token{t.Make(engine.Escape, "the"+counter)}), true)
		if r.engine.Lookup("c@"+th.name) == nil {
			r.engine.Define("c@"+th.name, r.engine.Lookup("c@"+counter), true)
		}
	default:
		if r.newCounter(t, counter); th.within != "" {
			r.resetBy(t, counter, th.within)
			form := append([]engine.Token{t.Make(engine.Escape, "the"+th.within), t.Make(engine.Other, ".")}, arabic(t, counter)...)
			r.engine.Define("the"+counter, engine.Constant(form), true)
		}
	}
	r.ownTheorems = true
	body := slices.Concat(t.Parse(`\@theorem`), t.Braced(t.Parse(th.name)), t.Braced(t.Parse(counter)), t.Braced(th.title))
	r.engine.Define(th.name, engine.Constant(body), true)
	r.engine.Define("end"+th.name, engine.Constant(nil), true)
}

// theorem carries out \@theorem{name}{counter}{title}, with which a theorem's environment starts.
func (r *Reader) theorem(t engine.Token) {
	name := r.word()
	counter := r.word()
	arg, _ := r.engine.Argument()
	title := cmp.Or(r.printed(arg), name)
	first, _, _ := strings.Cut(title, " ")
	word := cmp.Or(scopeWord(first), scopeWord(name), "theorem")
	if r.scope == r.top().scope {
		r.enterScope(&document.Scope{})
	}
	s := r.scope
	if s == nil {
		return
	}
	if s.Kind = scopeKinds[word]; s.Kind == document.ProofScope && counter == "" {
		r.nameProof(s, word)
		return
	}
	r.current = target{scope: s, counter: counter, title: title}
	if counter != "" {
		if r.step(counter); r.numbered || r.ownTheorems {
			r.current.number = r.the(t, counter)
		}
	}
	if s.Name = r.current.name(); word == "theorem" || word == "exercise" || word == "example" {
		r.statement = s
	}
}
