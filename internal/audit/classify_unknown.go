package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
	"example.org/verify/series"
)

// classifyByUnknowns classifies a step whose sides have the same unknown functions. The prover takes them as arbitrary, and the author may not.
func (j *judge) classifyByUnknowns(s sides) classification {
	names := resolve.Unknowns(s.both())
	v := asUndecided(never, Unstated, "it does not hold for every %s; \"%% verify: let %s = …\" would settle it", resolve.NameOf(names[0]), sample(s, names[0]))
	if j.index == 0 && (len(j.run.links) == 1 || !resolve.HasOperator(s.both())) {
		v = asGiven(never, "it states something about "+resolve.NameOf(names[0]))
	}
	particular := slices.ContainsFunc(names, func(name string) bool {
		return slices.ContainsFunc(resolve.Around(j.constraints[name], func(l *link) int { return l.formula }, j.formula, 4), func(l *link) bool {
			return l != j.link && j.doc.Formulas[l.formula].Section.Holds(j.formula)
		})
	})
	var summed, otherwise, shadowed bool
	for e := range s.both().All() {
		if e.Op().Binds() && !resolve.IsAtom(e) && slices.ContainsFunc(atoms(e.Arg(0)), func(atom node) bool { return atom.Uses(e.Name()) }) {
			finite := e.Op() == exprtree.Sum && !e.Has(exprtree.Infinity)
			summed, otherwise = summed || finite, otherwise || !finite
		}
		shadowed = shadowed || e.Op() == exprtree.Sum && e.Arg(0).Op() == exprtree.Sum && e.Arg(0).Name() == e.Name()
	}
	within := func(a, b []node) bool {
		return !slices.ContainsFunc(a, func(e node) bool { return !slices.ContainsFunc(b, e.Same) })
	}
	const calculation = 16 // nodes
	switch left, right := atoms(s.left), atoms(s.right); {
	case otherwise:
		v.evidence = signSlip
	case summed && shadowed:
		v.evidence = plain
	case summed && !particular && inspect.Size(s.both()) >= calculation:
		v.evidence = nearMiss
	case summed && j.index > 0:
		v.evidence = signSlip
	case !summed && within(left, right) && within(right, left):
		if v.evidence = nearMiss; !particular && j.index > 0 {
			v.evidence = plain
		}
	}
	return v
}

// nearMiss reports whether one edit to either side mends a refuted step. It notes an edit that is to the left side.
func (j *judge) nearMiss(s sides, r *identities.Result) bool {
	const smallest = 4 // nodes; any number is one edit from any other
	single := func(repairs []identities.Repair, side node) bool {
		return inspect.Size(side) >= smallest && slices.ContainsFunc(repairs, func(repair identities.Repair) bool {
			return len(repair.Edits) == 1
		})
	}
	if single(r.Repairs, s.right) {
		return true
	}
	if repairs := j.repairs(sides{s.right, s.left}); single(repairs, s.left) {
		r.Notes = append(r.Notes, "it would hold with "+repairs[0].Formula.String()+" on the left")
		return true
	}
	if mended := j.renamed(s); mended != "" {
		r.Notes = append(r.Notes, "it would hold with "+mended)
		return true
	}
	return false
}

// signSlip reports whether the step holds with the sign of one term flipped.
func (j *judge) signSlip(s sides) bool {
	const most = 16
	tried := 0
	for e := range exprtree.New(exprtree.Equal, s.right, s.left).All() {
		if e.Op() != exprtree.Add || j.ctx.Err() != nil {
			continue
		}
		for _, term := range e.Args() {
			mended := s.with(term, exprtree.New(exprtree.Neg, term))
			if tried < most && !differNumerically(mended) {
				if tried++; j.outcome(mended, guessWork) == series.Equal {
					return true
				}
			}
		}
	}
	return false
}

// renamed finds the one unknown that, under the name of another, makes the step hold. It returns "" if there is none.
func (j *judge) renamed(s sides) string {
	const most = 40
	all := atoms(s.both())
	for _, atom := range all[:min(len(all), most)] {
		for _, name := range resolve.Unknowns(s.both()) {
			other := exprtree.Named(atom.Op(), resolve.NameOf(name), atom.Args()...)
			if resolve.Key(other) != name || name == resolve.Key(atom) || atom.Op() == exprtree.Opaque {
				continue
			}
			if mended := s.with(atom, other); j.proves(mended) {
				return other.String() + " for one " + atom.String()
			}
		}
	}
	return ""
}
