package audit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/document"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/rewrite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// The last reading of a step is its skeleton: the algebra around the parts that are not interpreted.
// A step that holds in it holds whatever those parts are. It can prove, and never refutes.

// skeletons holds what those of a whole document show.
type skeletons struct {
	macros         skeleton.Macros
	equations      map[string][]*skeletonFact // by the texts of their subjects, in order
	differentiated map[string]bool
	outcomes       map[string][]string // the values that events give each variable
	isCompared     map[string]bool     // an event has the variable in an inequality, or equal to a formula
	applied        map[string]bool     // the letters that have a name as an argument
	arguments      map[[2]string]bool  // a function, with a letter that it is applied to
}

// skeletonOf reads a member's. A letter before a bracket is a factor where the parser takes it so. A panic costs that member alone.
func (a *auditor) skeletonOf(tokens []token.Token, opts parser.Options) (_ *skeleton.Node, err error) {
	defer bug.Recover(&err)
	isFactor := func(letter string, subscript []token.Token, isSquare bool) bool {
		isFunction, isKnown := opts.Functions[parser.Subscripted(letter, subscript)]
		return !isFunction && (isKnown || !parser.Customary(letter)) && !(isSquare && opts.Sequences[letter+"["])
	}
	return skeleton.Read(tokens, skeleton.Options{IsFactor: isFactor, Macros: a.macros, IsRandom: len(opts.Random) > 0, IsGamma: !opts.Symbols["Gamma"]}), nil
}

// observe records the derivatives, the events and the arguments in a formula.
func (s *skeletons) observe(formula *skeleton.Node) {
	for n := range formula.All() {
		if n.Kind == skeleton.Derivative && n.Args[0].IsNamed() {
			s.differentiated[n.Args[0].Head] = true
		}
		if letter, styles := vocabulary.Undecorated(n.Head); slices.Contains(styles, "dot") || strings.HasPrefix(n.Text, n.Head+"'") {
			s.differentiated[letter] = true
		}
		if n.Kind == skeleton.Relation && n.Text == "=" && n.Args[1].Kind == skeleton.Number {
			if variable, value := n.Args[0].String(), n.Args[1].String(); !slices.Contains(s.outcomes[variable], value) {
				s.outcomes[variable] = append(s.outcomes[variable], value)
			}
		} else if n.Kind == skeleton.Relation && (n.Text != "=" || n.Args[1].Kind != skeleton.Name || skeleton.IsCounter(n.Args[1].Text)) {
			s.isCompared[n.Args[0].String()] = true
		}
		if n.Kind == skeleton.Uninterpreted && strings.Contains(n.Text, "()") {
			for _, arg := range n.Args {
				s.arguments[[2]string{n.Head, arg.Text}], s.applied[n.Head] = true, true
			}
		}
	}
}

// A setting is what the document says of the names in the skeletons of one step.
type setting struct {
	*judge
	sorts   map[string]rewrite.Sort
	depends map[[2]string]bool
}

func (s setting) SortOf(name string) rewrite.Sort {
	sort, ok := s.sorts[name]
	if !ok && name != "" {
		sort = s.lookUp(name)
		s.sorts[name] = sort
	}
	return sort
}

func (s setting) lookUp(name string) rewrite.Sort {
	symbol := s.Symbol(name, s.at)
	sort, isGiven := s.right.opts.Matrices[name]
	if !isGiven && symbol.Evidence == resolve.NoEvidence {
		sort = vocabulary.SortByFace(name)
	} else if sort == sorts.Real {
		sort = symbol.Sort
	}
	isSymmetric := func(p sorts.HasProperty) bool {
		return p.Name == name && (p.Property == sorts.Symmetric || p.Property == sorts.PositiveDefinite)
	}
	switch {
	case sort == sorts.Matrix && slices.ContainsFunc(sorts.Facts[sorts.HasProperty](s.DomainAt(s.at, resolve.Declared, nil, exprtree.Sym(name))), isSymmetric):
		return rewrite.Symmetric
	case symbol.Object == resolve.Operator || symbol.Object == resolve.Element, sort == sorts.Matrix:
		return rewrite.Matrix
	case symbol.Object != resolve.NoObject:
		return rewrite.Set
	case sort == sorts.Vector:
		return rewrite.Vector
	case sort == sorts.Complex:
		return rewrite.Complex
	case sort == sorts.Random:
		return rewrite.Random
	case symbol.IsNumber():
		return rewrite.Number
	}
	return rewrite.Unstated
}

func (s setting) IsDifferentiated(name string) bool { return s.differentiated[name] }

func (s setting) IsNegative(name string) bool {
	return slices.ContainsFunc(s.Hypotheses(s.at, []string{name}), func(h resolve.Hypothesis) bool {
		r := h.Relation
		isBelow := r.Op() == exprtree.Less || r.Op() == exprtree.LessEq
		return h.Reach.InForce() && isBelow && r.Arg(0).Op() == exprtree.Symbol && r.Arg(0).Name() == name && len(exprtree.Free(r.Arg(1))) == 0 && (&approx.Evaluator{}).Value(r.Arg(1)) <= 0
	})
}

func (s setting) IsBinary(variable *skeleton.Node) bool {
	values := s.outcomes[variable.String()]
	return variable.IsNamed() && len(values) == 2 && len(without(values, []string{"0", "1"})) == 0 && !s.isCompared[variable.String()]
}

// Depends reports whether the document writes a name as a function of a variable, or ties the two by a definition.
func (s setting) Depends(name, variable string) bool {
	pair := [2]string{name, variable}
	depends, ok := s.depends[pair]
	if !ok && name != "" && variable != "" {
		s.depends[pair] = false // which ends a circle of definitions
		leadsTo := func(n *skeleton.Node) bool {
			return n.IsNamed() && (n.Head == variable || n.Kind == skeleton.Name && s.Depends(n.Head, variable))
		}
		isTied := func(f *skeletonFact) bool { return f.value().Has(leadsTo) && !f.value().Has(bindsName(variable)) }
		isOwn := func(f *skeletonFact) bool { return !skeleton.IsCounter(variable) && f.value().Uses(name) }
		depends = slices.ContainsFunc(s.definitionsOf(name), isTied) || slices.ContainsFunc(s.definitionsOf(variable), isOwn)
		depends = depends || s.arguments[pair] && s.standsBare(name)
		s.depends[pair] = depends
	}
	return depends
}

func bindsName(name string) func(*skeleton.Node) bool {
	return func(n *skeleton.Node) bool { return n.Binds(name) && !n.Uses(name) }
}

// standsBare reports whether the step has a letter with no arguments.
func (j *judge) standsBare(name string) bool {
	isBare := func(n *skeleton.Node) bool { return n.Head == name && n.IsNamed() && !strings.Contains(n.Text, "()") }
	return j.run.members[j.index].skeleton.Has(isBare) || j.right.skeleton.Has(isBare)
}

// judgeSkeleton takes up a step that no other reading settles.
func (j *judge) judgeSkeleton() {
	left, right := j.run.members[j.index], j.right
	if left.skeleton == nil || right.skeleton == nil || !j.isOpenToSkeleton() {
		return
	}
	step := rewrite.Step{
		Left: left.skeleton, Right: right.skeleton, Budget: guessWork / 2,
		Setting: setting{j, map[string]rewrite.Sort{}, map[[2]string]bool{}},
	}
	if functions := j.mayBeFunctions(slices.Concat(left.Tokens, right.Tokens)); len(functions) > 0 {
		step.Left, step.Right = j.skeletonWith(left, functions), j.skeletonWith(right, functions)
	}
	if j.mayClaim() && !step.Left.Equals(step.Right) && j.proveSkeleton(step) {
		return
	}
	if !j.Failed() {
		j.suspectSkeleton(step)
	}
}

// mayBeFunctions returns the letters that the step has only before round brackets, and the document before an argument, as u(t + 1) after u(t).
func (j *judge) mayBeFunctions(tokens []token.Token) (letters []string) {
	isApplied := map[string]bool{}
	for i, t := range tokens {
		always, seen := isApplied[t.Text]
		isApplied[t.Text] = (always || !seen) && t.Kind == token.Name && token.HasPrefix(tokens[i+1:], "(")
	}
	for letter, always := range isApplied {
		isFunction, isKnown := j.right.opts.Functions[letter]
		if always && !isFunction && (!isKnown || j.applied[letter]) && j.standsBare(letter) && !j.Symbol(letter, j.at).IsNumber() {
			letters = append(letters, letter)
		}
	}
	return letters
}

// skeletonWith reads a member's again, with some more letters as functions.
func (j *judge) skeletonWith(m *member, functions []string) *skeleton.Node {
	opts := m.opts
	opts.Functions = map[string]bool{}
	maps.Copy(opts.Functions, m.opts.Functions)
	for _, letter := range functions {
		opts.Functions[letter] = true
	}
	read, err := j.skeletonOf(m.Tokens, opts)
	j.keepInternal(err)
	return cmp.Or(read, m.skeleton)
}

func (j *judge) isOpenToSkeleton() bool {
	mayHaveOtherSizes := j.Fault == identities.Undefined && j.isLinearAlgebra(j.written)
	isOpen := j.Verdict == identities.Undecided && j.Suspect == "" && (!j.Failed() || mayHaveOtherSizes) || j.Verdict == identities.Given
	return isOpen && !j.hasHeld && j.sign == relation.Equal && !j.isSkipped() && !j.cue.Has(resolve.Denies) && !j.run.lists
}

// mayClaim reports whether the step is one that a proof may be given for.
func (j *judge) mayClaim() bool {
	isIntroduced := j.defines || j.opens() && (j.cue.Has(introducing) || j.isToBeSolved())
	arithmetic := j.Arithmetic(j.at).Kind
	mayBeInitialValue := j.isAlone() && j.left.Expr != nil && j.right.Expr != nil && resolve.IsAtom(j.left.Expr) && len(exprtree.Free(j.left.Expr, j.right.Expr)) == 0
	return !isIntroduced && !mayBeInitialValue && arithmetic != resolve.Boolean && arithmetic != resolve.FloatingPoint
}

// isDirected reports whether a directive gives a name of the step a value, or ties one to a variable. That prevails over the document's equations.
func (j *judge) isDirected() bool {
	if j.left.Expr == nil || j.right.Expr == nil {
		return false
	}
	equation := sides{j.left.Expr, j.right.Expr}.equation()
	_, lets, err := j.WithLets(j.at.Formula, equation)
	return err != nil || len(lets) > 0 || substitution.FindTie(j.Known(j.at.Formula).Relations, equation) != nil
}

func (j *judge) proveSkeleton(step rewrite.Step) bool {
	var facts []*skeletonFact
	proof, holds := step.Prove(j.ctx, nil)
	// A witness against the step as the parser read it prevails over what the algebra assumes.
	if holds && j.written.fails() && !resolve.HasUnknown(j.written.both()) && !j.isLinearAlgebra(j.written) {
		return false
	}
	if !holds && !j.isDirected() {
		if facts = j.skeletonFacts(step); len(facts) > 0 {
			proof, holds = step.Prove(j.ctx, j.offered(facts))
		}
	}
	if isParaphrase := j.Verdict == identities.Given && len(proof.Facts) == 1; !holds || isParaphrase {
		return false
	}
	if mixesCases(facts, proof.Facts) {
		return false
	}
	j.conclude(identities.Proved, NoCause, "")
	j.left, j.Against, j.Macro, j.Left, j.Right = j.run.members[j.index], 0, "", nil, nil
	j.Confirmed = proof.Confirmed
	j.Assumptions, j.Proof = proof.Assumptions, &identities.Outline{Rules: []string{"algebra around the parts that are not interpreted"}}
	j.grounds = nil
	for _, i := range proof.Facts {
		j.grounds = append(j.grounds, ground{facts[i].from, facts[i].upTo})
		j.addContext(fmt.Sprintf("with %v (%s)", facts[i], j.cite(facts[i].from)))
	}
	j.addContext("it holds whatever its parts stand for, if each is the same wherever it is spelt the same, and is a number where nothing shows otherwise")
	return true
}

// isSkipped reports whether a directive says that the step is not to be judged.
func (j *judge) isSkipped() bool {
	_, ok := j.Marked(document.Skip, j.at.Formula, j.Place, j.Label)
	return ok
}
