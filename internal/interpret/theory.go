package interpret

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// A theory is a choice among the facts, all of which a model is to meet.
type theory struct {
	definitions []*definition
	equations   []*equation
}

// model returns one that meets the theory, or nil if none is found.
func (th theory) model(u *usage, seed int, varied string) *model {
	m := &model{usage: u, seed: seed, varied: varied, definitions: th.definitions}
	var taken []binding
	for _, e := range th.equations {
		var ok bool
		if taken, ok = m.solve(e, taken); !ok {
			return nil
		}
	}
	return m
}

// facts returns the equations that the theory has, each once.
func (th theory) facts() []*equation {
	facts := slices.Clone(th.equations)
	for _, d := range th.definitions {
		if !slices.Contains(facts, d.of) {
			facts = append(facts, d.of)
		}
	}
	return facts
}

func (th theory) without(e *equation) theory {
	return theory{
		slices.DeleteFunc(slices.Clone(th.definitions), func(d *definition) bool { return d.of == e }),
		slices.DeleteFunc(slices.Clone(th.equations), func(other *equation) bool { return other == e }),
	}
}

func (th theory) equals(other theory) bool {
	return slices.Equal(th.definitions, other.definitions) && slices.Equal(th.equations, other.equations)
}

// unprimed returns the function of which a term such as f′(x) is the derivative, and any other term as it is.
func unprimed(t *term) *term {
	if t.isApplied() && strings.Contains(t.text, "'") {
		return name(strings.ReplaceAll(t.text, "'", ""), t.head, t.args...)
	}
	return t
}

// walk visits the names that are left in a formula when the definitions are put in, as often as they then stand there.
// It passes over scripts, and takes a bound twice, since a sum may cancel that in its body.
func (th theory) walk(t *term, opened []*definition, budget *int, visit func(*term)) {
	if *budget--; *budget < 0 {
		return
	}
	args := t.args
	if t.kind == skeleton.Interval {
		args = slices.Concat(args, args)
	}
	if t.isNamed() {
		plain := unprimed(t)
		at := slices.IndexFunc(th.definitions, func(d *definition) bool { return d.mayGive(plain) && !slices.Contains(opened, d) })
		if at < 0 {
			visit(t)
		} else {
			th.walk(th.definitions[at].value, append(opened, th.definitions[at]), budget, visit)
		}
		if !t.isApplied() {
			args = nil
		}
	}
	for _, arg := range args {
		th.walk(arg, opened, budget, visit)
	}
}

// names returns how often each head stands in the sides and the equations, once the definitions are put in.
func (th theory) names(sides []*term) map[string]int {
	budget, times := 600, map[string]int{}
	count := func(t *term) { times[t.head]++ }
	for _, side := range sides {
		th.walk(side, nil, &budget, count)
	}
	for _, e := range th.equations {
		th.walk(e.left, nil, &budget, count)
		th.walk(e.right, nil, &budget, count)
	}
	return times
}

// loneNames returns the heads that stand once. Such a name cannot cancel, so that an edit must drop it or repeat it.
func (th theory) loneNames(sides []*term) (lone []string) {
	for head, times := range th.names(sides) {
		if times == 1 && head != "pi" && head != skeleton.Infinity {
			lone = append(lone, head)
		}
	}
	slices.Sort(lone)
	return lone
}

// with returns the theory with a definition, unless it has that fact or that name already, or the definition would close a circle.
func (th theory) with(d *definition) (theory, bool) {
	isRival := func(old *definition) bool { return old.of == d.of || old.name.equals(d.name) }
	if slices.ContainsFunc(th.definitions, isRival) || slices.Contains(th.equations, d.of) {
		return th, false
	}
	budget, isCircular := 200, false
	th.walk(d.value, nil, &budget, func(t *term) { isCircular = isCircular || d.mayGive(t) })
	return theory{append(slices.Clip(th.definitions), d), th.equations}, !isCircular
}

// extended returns the theory with some of the definitions that bear on the sides, the nearest first.
// If it is to be sparing, it takes only those of a name that one side lacks.
func (th theory) extended(sides []*term, definitions []*definition, isSparing bool) theory {
	const most = 6
	for len(th.definitions) < most {
		open := th.openNames(sides, isSparing)
		at := slices.IndexFunc(definitions, func(d *definition) bool {
			isWanted := slices.ContainsFunc(open, d.mayGive) && (isSparing && d.of.IsCloseBy || d.name == d.of.left && !d.isSpecial())
			if isWanted {
				_, isWanted = th.with(d)
			}
			return isWanted
		})
		if at < 0 {
			break
		}
		th, _ = th.with(definitions[at])
	}
	return th
}

// isSpecial reports whether a definition gives a number or another name. Much that is false holds then.
func (d *definition) isSpecial() bool {
	return d.value.kind == skeleton.Name || !d.value.has((*term).isNamed)
}

// openNames returns the names that are left in the sides and the equations. If asked, it keeps those that just one of these has.
func (th theory) openNames(sides []*term, onlyOneSided bool) (open []*term) {
	groups := [][]*term{sides[:1], sides[1:]}
	if len(th.equations) > 0 {
		groups = [][]*term{sides}
	}
	for _, e := range th.equations {
		groups = append(groups, []*term{e.left, e.right})
	}
	budget, owners := 400, map[key]int{}
	for i, group := range groups {
		for _, formula := range group {
			th.walk(formula, nil, &budget, func(t *term) {
				t = unprimed(t)
				open, owners[t.key+content(t.args...)] = append(open, t), owners[t.key+content(t.args...)]|1<<i
			})
		}
	}
	return slices.DeleteFunc(open, func(t *term) bool {
		in := owners[t.key+content(t.args...)]
		return onlyOneSided && in&(in-1) != 0
	})
}

// theories returns the choices of facts that are worth a model, the simplest first.
func theories(sides []*term, facts []*equation) []theory {
	const mostStarts = 4
	var definitions []*definition
	for _, e := range facts {
		definitions = append(definitions, e.definitions()...)
	}
	starts := []theory{{}}
	for _, e := range facts {
		if len(starts) > mostStarts || !e.IsCloseBy {
			continue
		}
		if own := e.definitions(); len(own) > 0 {
			at := slices.IndexFunc(definitions, func(d *definition) bool { return d.of == e })
			if open := (theory{}).openNames(sides, false); slices.ContainsFunc(open, definitions[at].mayGive) {
				starts = append(starts, theory{definitions: definitions[at : at+1]})
				continue
			}
		}
		if sharesNames(sides, e) {
			starts = append(starts, theory{equations: []*equation{e}})
		}
	}
	starts = append(starts, pairsOf(starts, sides)...)
	var found []theory
	for _, start := range starts {
		sparing := start.extended(sides, definitions, true)
		for _, th := range []theory{start, sparing, sparing.extended(sides, definitions, false)} {
			if !slices.ContainsFunc(found, th.equals) {
				found = append(found, th)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b theory) int { return len(a.facts()) - len(b.facts()) })
	return found
}

// pairsOf returns the theories of two equations from which the step has eliminated a name.
func pairsOf(singles []theory, sides []*term) (pairs []theory) {
	own := (theory{}).names(sides)
	for i, first := range singles {
		for _, second := range singles[:i] {
			if len(first.equations) == 0 || len(second.equations) == 0 {
				continue
			}
			others := second.names(nil)
			for head := range first.names(nil) {
				if own[head] == 0 && others[head] > 0 {
					pairs = append(pairs, theory{equations: slices.Concat(first.equations, second.equations)})
					break
				}
			}
		}
	}
	return pairs
}

// sharesNames reports whether a step has most of the names of an equation.
func sharesNames(sides []*term, e *equation) bool {
	own, shared := (theory{}).names(sides), 0
	others := (theory{}).names([]*term{e.left, e.right})
	for head := range others {
		if own[head] > 0 {
			shared++
		}
	}
	return 2*shared > len(others)
}
