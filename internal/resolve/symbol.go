package resolve

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

// An Object is a kind of thing that is no number, and that no theory takes.
type Object uint8

// The objects.
const (
	NoObject Object = iota
	Set
	Event
	Operator
	Element // of a group, a ring or a finite field
	Text
)

// Evidence says how surely a document gives a symbol its sort.
type Evidence uint8

// The degrees of evidence.
const (
	NoEvidence Evidence = iota
	Suggested           // by its face or its use, or by a declaration that is not in force
	Declared
)

// A Symbol is a name with what a document says of it at one place.
type Symbol struct {
	Name     string
	Sort     sorts.Sort
	Object   Object
	Evidence Evidence
	Why      string         // what the evidence is, if it is no declaration: "it is bold"
	Place    document.Place // of the evidence; zero for a face

	noun noun
}

// IsNumber reports whether the document says that the symbol is a scalar, and no random one.
func (s Symbol) IsNumber() bool { return s.Evidence == Declared && s.noun <= aComplex }

// IsReal reports whether the document declares the symbol real, which says more than x > 0 does: it is not confined to integers.
func (s Symbol) IsReal() bool { return s.Evidence == Declared && s.noun == aReal }

func (s Symbol) String() string {
	switch {
	case s.Evidence == NoEvidence:
		return "nothing is said of " + s.Name
	case s.Evidence == Declared:
		return fmt.Sprintf("%s is %s, as line %d declares", s.Name, nouns[s.noun].text, s.Place.Line)
	case s.Place.Line == 0:
		return fmt.Sprintf("%s may be %s: %s", s.Name, nouns[s.noun].text, s.Why)
	}
	return fmt.Sprintf("%s may be %s: %s on line %d", s.Name, nouns[s.noun].text, s.Why, s.Place.Line)
}

// A noun is what a symbol is called. Of two in one phrase the later one counts: a real matrix is a matrix.
type noun uint8

const (
	noNoun    noun = iota
	aQuantity      // a cost or a distance: a number, unless its face or its use says more
	aNumber
	aReal
	anInteger
	aComplex
	aFunction
	aRandom
	aVector
	aMatrix
	aSet
	anEvent
	anOperator
	anElement
	aString
	aStructure // a group or a ring
)

var nouns = [...]struct {
	text   string
	sort   sorts.Sort
	object Object
}{
	aNumber: {text: "a number"}, aReal: {text: "real"},
	anInteger: {text: "an integer", sort: sorts.Integer}, aComplex: {text: "complex", sort: sorts.Complex},
	aFunction: {text: "a function", sort: sorts.Function}, aRandom: {text: "a random variable", sort: sorts.Random},
	aVector: {text: "a vector", sort: sorts.Vector}, aMatrix: {text: "a matrix", sort: sorts.Matrix},
	aSet: {text: "a set", object: Set}, anEvent: {text: "an event", object: Event}, anOperator: {text: "an operator", object: Operator},
	anElement: {text: "an element of a group, a ring or a finite field", object: Element}, aString: {text: "a string", object: Text},
	aStructure: {text: "a group or a ring", object: Set},
}

// A declaration is one place that says what a name is.
type declaration struct {
	*clause
	noun noun
	why  string // if it only suggests it
}

// declarations holds them by name, or by family, in order.
type declarations struct {
	declared  map[string][]declaration
	suggested map[string][]declaration
	bounded   map[string][]declaration // a name that is compared with a number, or is called a cost, is a number, unless more is said
}

func (in *Info) declare(c *clause, s subject, n noun) {
	if s.applied && (n < aComplex || n == aRandom && s.argument == "") { // "f(x) is real" and "g(X) is random" say nothing of f and g
		return
	}
	table := in.declared
	if n == aQuantity {
		table, n = in.bounded, aNumber
	}
	table[s.key()] = append(table[s.key()], declaration{clause: c, noun: n})
}

func (in *Info) suggest(c *clause, name string, n noun, why string) {
	list := in.suggested[name]
	if last := len(list) - 1; last < 0 || list[last].noun != n || list[last].sentence.scope.Parent != c.sentence.scope.Parent {
		in.suggested[name] = append(list, declaration{c, n, why})
	}
}

// Symbol returns what is said of a name at a position.
func (in *Info) Symbol(name string, at Pos) Symbol { return in.symbol(name, in.clauseAt(at)) }

// Symbols returns the symbols, sequences and functions of some formulas of which something is said at a position.
func (in *Info) Symbols(at Pos, formulas ...*exprtree.Expr) (symbols []Symbol) {
	u, seen := in.clauseAt(at), map[string]bool{}
	add := func(name, key string) {
		if seen[name] {
			return
		}
		seen[name] = true
		if s := in.symbol(key, u); s.Evidence != NoEvidence {
			s.Name = name
			symbols = append(symbols, s)
		}
	}
	for _, name := range exprtree.Free(formulas...) {
		add(name, name)
	}
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		switch {
		case e.Op() == exprtree.Index:
			add(e.Name(), e.Name()+"_"+strings.Repeat("i", len(e.Args())))
		case e.Op() == exprtree.Apply:
			add(e.Name(), e.Name())
		}
	}
	return symbols
}

// A finding is a declaration as it counts at one place.
type finding struct {
	declaration
	reach Reach
	sure  bool // it is a declaration, in force, and made for a part of the document that the place lies in
}

func (in *Info) symbol(name string, u *clause) Symbol {
	if s := in.directed(name, u.at.Formula); s.Evidence != NoEvidence {
		return s
	}
	keys := []string{name}
	if family := familyOf(name); family != "" {
		keys = append(keys, family)
	}
	declared, face := in.find(in.declared, keys, u), faceOf(name)
	if declared.sure {
		return in.symbolOf(name, declared)
	}
	if face.Evidence != NoEvidence && declared.noun < aVector {
		return face
	}
	bounded, used := in.find(in.bounded, keys, u), in.find(in.suggested, keys, u)
	isNearer := func(f finding) bool { return f.noun >= aComplex && f.reach != Unrelated && f.reach != Afar }
	switch {
	case bounded.sure && !isNearer(used) && !(declared.noun == aRandom && declared.reach == Afar):
		return in.symbolOf(name, bounded)
	case isNearer(used) && !isNearer(declared):
		return in.symbolOf(name, used)
	case declared.noun != noNoun:
		return in.symbolOf(name, declared)
	}
	return in.kin(name, u)
}

// kin returns what follows for a name with a subscript or a prime from the sort of its letter. A part of a vector is none.
func (in *Info) kin(name string, u *clause) Symbol {
	letter, index, _ := strings.Cut(strings.TrimRight(name, "'"), "_")
	if letter != name {
		f := in.find(in.declared, []string{letter}, u)
		isEntry := f.noun == aVector && index != "" || f.noun == aMatrix && len(index) > 1
		if f.reach.InForce() && f.noun >= aComplex && f.noun != aFunction && !isEntry {
			f.sure, f.why = false, letter+" is one"
			return in.symbolOf(name, f)
		}
	}
	return Symbol{Name: name}
}

// find returns the declaration that counts: the latest one in force, or else the nearest in the section.
func (in *Info) find(table map[string][]declaration, keys []string, u *clause) (best finding) {
	const eachSide = 32
	for _, key := range keys {
		before, after := around(table[key], func(d declaration) *clause { return d.clause }, u, eachSide)
		for _, d := range append(before, after...) {
			f := finding{declaration: d, reach: reachByScope(d.clause, u)}
			f.sure = d.why == "" && (f.reach > Afar || f.reach == Afar && d.sentence.covers(u.sentence))
			if f.outranks(best) {
				best = f
			}
		}
	}
	return best
}

// covers reports whether a sentence stands in the section of a later one, or in one around that.
func (s *sentence) covers(u *sentence) bool {
	for section := u.section; section != nil; section = section.Parent {
		if section == s.section {
			return true
		}
	}
	return !s.scope.lasting().isRunningText()
}

// outranks reports whether a finding counts for more than one that stands nearer.
func (f finding) outranks(nearer finding) bool {
	switch {
	case f.reach == Unrelated || nearer.reach == Unrelated:
		return f.reach != Unrelated
	case f.sure != nearer.sure:
		return f.sure
	case f.sure && (f.sentence == nearer.sentence || nearer.noun == aNumber && f.noun <= aRandom || nearer.noun == aReal && f.noun == aRandom):
		return f.noun > nearer.noun
	case f.sure:
		return f.reach == Direct && nearer.reach != Direct
	}
	return nearer.reach == Afar && f.reach != Afar
}

func (in *Info) symbolOf(name string, f finding) Symbol {
	s := Symbol{Name: name, Sort: nouns[f.noun].sort, Object: nouns[f.noun].object, Evidence: Suggested, Why: f.why, Place: in.placeOf(f.clause), noun: f.noun}
	if f.sure {
		s.Evidence = Declared
	} else if s.Why == "" {
		s.Why = "it is one"
	}
	return s
}

// faceOf returns what a bold face or an arrow suggests.
func faceOf(name string) Symbol {
	s := Symbol{Name: name, Evidence: Suggested, Why: "it is bold, or has an arrow"}
	switch s.Sort = vocabulary.SortByFace(name); s.Sort {
	case sorts.Matrix:
		s.noun = aMatrix
	case sorts.Vector:
		s.noun = aVector
	default:
		return Symbol{Name: name}
	}
	return s
}

// Quantified reports whether the sentence at a position, or the theorem that it states or proves, says "for all" of a name.
func (in *Info) Quantified(name string, at Pos) bool {
	u := in.clauseAt(at)
	before, after := around(in.introductions[name], func(c *clause) *clause { return c }, u, nearestIntroductions)
	return slices.ContainsFunc(append(before, after...), func(c *clause) bool { return c.cue.Has(Quantifies) && reachByScope(c, u).InForce() })
}
