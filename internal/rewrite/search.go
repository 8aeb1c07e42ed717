package rewrite

import (
	"errors"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/skeleton"
)

// A search puts in one fact after another, and takes first the state whose sides have the fewest names that the other lacks.
type search struct {
	Step
	*evaluator
	facts  []Fact
	shared []*atom // that both sides of the step have
}

const (
	mostStates    = 16
	deepestState  = 6 // rules
	mostEquations = 6 // of which multiples are taken
)

type state struct {
	rules       []*rule
	left, right *polynomial
	oneSided    []*atom
	assumed     []string
}

func (s state) cost() int { return len(s.oneSided) + len(s.rules) }

// rangeForms returns how many are worth a try: one, unless two ranges have different bounds.
func (s *search) rangeForms() int {
	var first string
	isOther := func(n node) bool {
		if n.Kind == skeleton.Interval && first == "" {
			first = n.String()
		}
		return n.Kind == skeleton.Interval && n.String() != first
	}
	if s.Left.Has(isOther) || s.Right.Has(isOther) || first != "" && slices.ContainsFunc(s.facts, func(f Fact) bool { return f.Right.Has(isOther) }) {
		return int(rangeForms)
	}
	return 1
}

// attempt runs a part of the search that may meet something without a value, and reports whether it did not.
func (s *search) attempt(work func()) bool {
	depth, opened, differentiated := s.depth, s.opened, s.differentiated
	err := limits.Attempt(work)
	if err != nil && !errors.Is(err, errUndefined) {
		limits.Abandon(err)
	}
	s.depth, s.opened, s.differentiated = depth, opened, differentiated
	return err == nil
}

func (s *search) stateWith(rules []*rule) (next state, ok bool) {
	s.rules, s.assumed = rules, nil
	ok = s.attempt(func() { next.left, next.right = s.evaluate(s.Left, scope{}), s.evaluate(s.Right, scope{}) })
	if next.rules, next.assumed = rules, s.assumed; ok {
		left, right := namesIn(next.left), namesIn(next.right)
		next.oneSided = slices.Concat(lacking(left, right), lacking(right, left))
	}
	return next, ok
}

// namesIn returns the atoms of p, at any depth, that a fact may be about.
func namesIn(p *polynomial) (names []*atom) {
	p.has(func(x *atom) bool {
		if (x.kind == named || x.kind == applied || x.kind == mean) && x.text != "set" && x.text != "label" && !slices.Contains(names, x) {
			names = append(names, x)
		}
		return false
	})
	return names
}

// lacking returns the atoms for which a list has none like them.
func lacking(atoms, others []*atom) []*atom {
	return slices.DeleteFunc(slices.Clone(atoms), func(x *atom) bool {
		return slices.ContainsFunc(others, func(y *atom) bool { return x == y || x.text == y.text && len(x.free) > 0 && len(y.free) > 0 })
	})
}

func (s *search) run() *Proof {
	start, ok := s.stateWith(nil)
	if !ok {
		return nil
	}
	s.shared = lacking(namesIn(start.left), start.oneSided)
	var rules []*rule
	for i, f := range s.facts {
		if !f.MayRepeat && s.repeats(f, start) {
			return nil
		}
		rules = append(rules, s.rulesOf(f, i)...)
	}
	queue, seen := []state{start}, map[string]bool{}
	for visited := 0; len(queue) > 0 && visited < mostStates; {
		best := slices.MinFunc(queue, func(p, q state) int { return p.cost() - q.cost() })
		queue = slices.DeleteFunc(queue, func(p state) bool { return p.left == best.left && p.right == best.right })
		if proof := s.shortest(best); proof != nil {
			return proof
		}
		parts := namesIn(s.subtract(best.left, best.right))
		for _, r := range rules {
			if len(best.rules) == deepestState || !s.bearsOn(r, best, parts) {
				continue
			}
			visited++
			next, ok := s.stateWith(append(slices.Clip(best.rules), r))
			if !ok {
				continue
			}
			if s.vanishes(s.subtract(next.left, next.right)) {
				return s.shortest(next)
			}
			if key := s.key(next.left, nil) + "=" + s.key(next.right, nil); !seen[key] {
				seen[key], queue = true, append(queue, next)
			}
		}
	}
	return nil
}

// shortest returns a proof in a state, without the rules that it does not need, or nil.
func (s *search) shortest(at state) *Proof {
	proof := s.proofIn(at)
	for i := len(at.rules) - 2; i >= 0 && proof != nil; i-- {
		if fewer, ok := s.stateWith(slices.Delete(slices.Clone(at.rules), i, i+1)); ok {
			if shorter := s.proofIn(fewer); shorter != nil {
				at, proof = fewer, shorter
			}
		}
	}
	return proof
}

// repeats reports whether a fact has the sides of the step.
func (s *search) repeats(f Fact, start state) (isSame bool) {
	letters := func(left, right node) []string {
		return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lettersOf(left), lettersOf(right)))))
	}
	if !slices.Equal(letters(f.Left, f.Right), letters(s.Left, s.Right)) {
		return false
	}
	s.attempt(func() {
		left, right := s.evaluate(f.Left, scope{}), s.evaluate(f.Right, scope{})
		same := func(p, q *polynomial) bool { return s.vanishes(s.subtract(p, q)) }
		isSame = same(left, start.left) && same(right, start.right) || same(left, start.right) && same(right, start.left)
	})
	return isSame
}

// bearsOn reports whether a rule replaces a part of the difference of the sides. Much that is false holds at one value, above all
// at 0 or 1. So a part that both sides have is replaced only by a formula, or by another number that stands close by.
func (s *search) bearsOn(r *rule, at state, parts []*atom) (bears bool) {
	if slices.ContainsFunc(at.rules, func(used *rule) bool { return used.fact == r.fact }) {
		return false
	}
	isSpecial := r.value.Kind == skeleton.Number && r.name.IsNamed() && (r.value.Value.IsZero() || r.value.Value.Is(1))
	if isCase := r.name.Kind == skeleton.Name && (isSpecial || r.value.Kind == skeleton.Name); isCase && !s.facts[r.fact].IsCloseBy {
		return false // far back, ρ = σ or μ = 0 was most likely a special case
	}
	if isSpecial || !s.facts[r.fact].IsCloseBy && (r.givesNumber() || len(at.oneSided) == 0) {
		parts = at.oneSided
	}
	if isSpecial {
		parts = lacking(parts, s.shared)
	}
	s.rules = at.rules
	s.attempt(func() {
		bears = slices.ContainsFunc(parts, func(x *atom) bool {
			if x.text != r.pattern.text {
				return false
			}
			_, _, ok := s.match(r, x)
			return ok
		})
	})
	return bears
}

// proofIn returns one if the difference of the sides is 0, or a combination of a few equations.
func (s *search) proofIn(at state) *Proof {
	proof := &Proof{rules: at.rules}
	for _, r := range at.rules {
		proof.Facts = append(proof.Facts, r.fact)
	}
	s.rules, s.assumed = at.rules, slices.Clip(at.assumed)
	rest := s.subtract(at.left, at.right)
	if !s.vanishes(rest) {
		if len(at.rules) > 2 || !s.attempt(func() { rest = s.remainder(rest, proof) }) || !rest.isZero() {
			return nil
		}
	}
	proof.Assumptions = s.assumed
	return proof
}

// remainder takes multiples of the facts from p, and adds those to a proof. A fact that only gives a name a number is no such equation.
func (s *search) remainder(p *polynomial, proof *Proof) *polynomial {
	equations, known := map[int]*polynomial{}, map[string]bool{}
	for _, letter := range slices.Concat(lettersOf(s.Left), lettersOf(s.Right)) {
		known[letter] = true
	}
	for i, f := range s.facts {
		isValue := f.Left.IsNamed() && !hasName(f.Right)
		isForeign := func(letter string) bool {
			return !p.has(func(x *atom) bool { return x.head == letter }) && !known[letter]
		}
		sharesName := !slices.ContainsFunc(lettersOf(f.Left), isForeign) || !slices.ContainsFunc(lettersOf(f.Right), isForeign)
		if f.IsCloseBy && sharesName && !isValue && !f.isLoose() && len(equations) < mostEquations && !slices.Contains(proof.Facts, i) {
			assumed := s.assumed
			s.attempt(func() {
				equations[i] = s.integralPart(s.subtract(s.evaluate(f.Left, scope{}), s.evaluate(f.Right, scope{})))
			})
			s.assumed = assumed
		}
	}
	if len(equations) > 0 {
		p = s.integralPart(p)
	}
	for i := 0; i < len(s.facts) && !p.isZero(); i++ {
		if equations[i] == nil {
			continue
		}
		if rest := s.reduced(p, equations[i]); rest != nil {
			if !slices.Contains(proof.Facts, i) {
				proof.Facts = append(proof.Facts, i)
			}
			s.evaluate(s.facts[i].Left, scope{}) // for what that assumes
			s.evaluate(s.facts[i].Right, scope{})
			p, i = rest, -1
		}
	}
	return p
}
