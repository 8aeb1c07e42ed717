package resolve

import "strings"

// A Cue is a set of things that the words around a statement say of it. It is empty where they say nothing that is understood.
type Cue uint16

// The cues.
const (
	Defines      Cue = 1 << iota // let, define, take
	Redefines                    // now take
	Supposes                     // if, suppose, for, with; a condition beside a display
	Explains                     // it covers the formula before it, as after "where"
	Reason                       // since
	Quantifies                   // for all
	Solves                       // it is an equation to solve
	Solution                     // solving … gives
	Follows                      // hence, ⇒
	Substitutes                  // its sentence speaks of putting something in
	Asserts                      // we have; the conclusion of a theorem
	Denies                       // it is called false, or is asked about
	Approximates                 // its sentence speaks of an approximation
	Aims                         // it is yet to be shown
)

// premises are the cues of what is laid down, and not concluded.
const premises = Defines | Supposes | Explains | Reason | Quantifies | Solves

// Has reports whether c includes one of the given cues.
func (c Cue) Has(cues Cue) bool { return c&cues != 0 }

func (c Cue) String() string {
	var names []string
	for i, name := range strings.Fields("defines redefines supposes explains reason quantifies solves solution follows substitutes asserts denies approximates aims") {
		if c.Has(1 << i) {
			names = append(names, name)
		}
	}
	return strings.Join(names, "+")
}

// Cue returns what the words say of the statement at a position. Of a chain, they speak of the first link.
func (in *Info) Cue(at Pos) Cue { return in.clauseAt(at).cue }

// A lead is a class of phrases that lead up to a formula, named by one of them.
type lead uint8

const (
	noLead lead = iota
	leadLet
	leadTake
	leadTaking
	leadSubstituting
	leadSuppose
	leadAssumption
	leadIf
	leadFor
	leadWith
	leadWhere
	leadSince
	leadAs
	leadIfWe
	leadSolutionOf
	leadForAll
	leadSolve
	leadSatisfy // "let x satisfy", which is two phrases
	leadSolving
	leadEquation
	leadSolution
	leadHence
	leadThen
	leadAssert
	leadFormula
)

// grammar says how each lead acts.
var grammar = [...]struct {
	cue         Cue
	adjacent    bool // it counts only if no word but the name of a sort parts it from its formula
	subordinate bool // a main clause follows it, unless one has gone before
	local       bool // what it leads up to ends with the sentence
}{
	leadLet:          {cue: Defines},
	leadTake:         {cue: Defines, adjacent: true},
	leadTaking:       {cue: Defines, adjacent: true, subordinate: true},
	leadSubstituting: {cue: Defines, adjacent: true, subordinate: true},
	leadSuppose:      {cue: Supposes},
	leadAssumption:   {cue: Supposes, adjacent: true},
	leadIf:           {cue: Supposes, subordinate: true, local: true},
	leadFor:          {cue: Supposes, adjacent: true, subordinate: true, local: true},
	leadWith:         {cue: Supposes, adjacent: true, subordinate: true},
	leadWhere:        {cue: Explains},
	leadSince:        {cue: Reason, subordinate: true},
	leadAs:           {cue: Reason, adjacent: true, subordinate: true},
	leadIfWe:         {subordinate: true},
	leadSolutionOf:   {cue: Solves},
	leadForAll:       {cue: Quantifies | Supposes, adjacent: true, subordinate: true, local: true},
	leadSolve:        {cue: Solves},
	leadSatisfy:      {cue: Supposes | Solves},
	leadSolving:      {cue: Solves, subordinate: true},
	leadEquation:     {cue: Solves, adjacent: true},
	leadSolution:     {cue: Solution | Follows},
	leadHence:        {cue: Follows},
	leadThen:         {cue: Follows},
	leadAssert:       {cue: Asserts},
	leadFormula:      {cue: Asserts, adjacent: true},
}
