package document

// A ScopeKind is what a container of text is for.
type ScopeKind uint8

// The kinds of scope.
const (
	OtherScope      ScopeKind = iota
	TheoremScope              // also a lemma, a proposition, a corollary or a claim
	ProofScope                // also the solution of an exercise
	DefinitionScope           // also a notation or an assumption
	RemarkScope
	ExampleScope
	ExerciseScope
	ListScope
	ItemScope
	AdmonitionScope
	QuoteScope
	TableScope
	FootnoteScope
)

// A Scope is a container within a section, such as a theorem or an item of a list. The text of the section itself has the nil scope.
type Scope struct {
	Kind   ScopeKind
	Name   string // as printed, such as "Lemma 2" or "the proof of Lemma 2"; empty where it prints none
	Label  string // by which the document refers to it, or ""
	Parent *Scope
	Of     *Scope // the theorem or exercise that a proof belongs to, if that is known
}

// Within returns the name of the innermost scope that has one, from s outwards, or "".
func (s *Scope) Within() string {
	for ; s != nil; s = s.Parent {
		if s.Name != "" {
			return s.Name
		}
	}
	return ""
}

// Contains reports whether inner is s or lies in it. The nil scope contains every scope.
func (s *Scope) Contains(inner *Scope) bool {
	for inner != nil && inner != s {
		inner = inner.Parent
	}
	return inner == s
}
