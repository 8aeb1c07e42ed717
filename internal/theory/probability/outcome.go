package probability

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// The variables without a law are put in classes, so that no two of one class are assumed independent. Each class
// throws a die of its own, and its variables are functions of that. So every assumed independence holds, and no other need.

// A design says what kind of distribution to draw.
type design struct {
	weights  []int // of the faces of a die
	from, to int   // the range of the values
	below    int   // a denominator for them
	apart    bool  // each variable has a class of its own
	square   bool  // the first variable of a class is symmetric about 0, and the others are its square, and so uncorrelated with it
	coupled  bool  // one variable with a law is a function of another
	parity   bool  // the last class shows whether the first two agree, and so is independent of each but not of both
}

// designs lists the simplest first, since the first witness is the one that is shown.
var designs = []design{
	{weights: []int{1, 1}, to: 1},
	{weights: []int{1, 2}, to: 3, coupled: true},
	{weights: []int{1, 1}, from: 1, to: 4},
	{weights: []int{1, 2, 3}, from: -2, to: 3},
	{weights: []int{1, 1}, to: 1, parity: true},
	{weights: []int{1, 3}, from: 1, to: 5, apart: true},
	{weights: []int{3, 1, 2}, from: 1, to: 5, below: 6},
	{weights: []int{1, 1, 1}, from: -1, to: 1, square: true},
	{weights: []int{2, 1, 1, 3}, from: -4, to: 7},
	{weights: []int{1, 2}, from: -5, to: -1},
}

// certain makes each variable a constant, where a strict inequality such as Var X > 0 fails.
var certain = design{weights: []int{1}, to: 1}

// maxOutcomes bounds those of an instance, and maxEvents the events of a class whose every combination gets an outcome.
const (
	maxOutcomes = 96
	maxEvents   = 3
)

func (m *model) mayNotShareDie(v, w variable) bool {
	return slices.ContainsFunc(m.groups, func(g sorts.Independence) bool {
		return slices.Contains(g.Names, v.Name()) && slices.Contains(g.Names, w.Name())
	})
}

// classes puts each variable in a class that admits it. The seed says in which.
func (in *instance) classes(d design, seed int) (classes [][]int) {
	order := make([]int, len(in.finite))
	for i := range order {
		order[i] = (i + seed/2) % len(order)
	}
	for _, i := range order {
		v := in.finite[i]
		fits := func(class []int) bool {
			return !d.apart && len(in.twins(v.Name())) == 0 && every(class, func(j int) bool {
				return !in.mayNotShareDie(v, in.finite[j]) && len(in.twins(in.finite[j].Name())) == 0
			})
		}
		var open []int
		for k, class := range classes {
			if fits(class) {
				open = append(open, k)
			}
		}
		if len(open) > 0 {
			k := open[seed%len(open)]
			classes[k] = append(classes[k], i)
		} else {
			classes = append(classes, []int{i})
		}
	}
	return classes
}

// draw gives the instance its outcomes.
func (in *instance) draw(d design, seed int) {
	if d.coupled {
		in.couple()
	}
	classes := in.classes(d, seed)
	dice := make([][]outcome, len(classes))
	for k, class := range classes {
		dice[k] = in.die(class, d, seed)
	}
	if d.parity {
		in.requirePairwise(dice)
	}
	in.outcomes = []outcome{{num(1), make([]node, len(in.finite))}}
	for k, class := range classes {
		var outcomes []outcome
		for n, o := range in.outcomes {
			faces := dice[k]
			if d.parity && k == 2 {
				faces = []outcome{{num(1), faces[(n/2+n)%2].values}}
			}
			for _, face := range faces {
				values := slices.Clone(o.values)
				for j, i := range class {
					values[i] = face.values[j]
				}
				outcomes = append(outcomes, outcome{mul(o.probability, face.probability), values})
			}
		}
		if in.outcomes = outcomes; len(outcomes) > maxOutcomes {
			giveUp("a distribution of its variables has too many outcomes")
		}
	}
}

// couple makes one variable with a law an increasing function of another, if two of one shape are not assumed independent.
func (in *instance) couple() {
	for i, v := range in.lawful {
		for _, w := range in.lawful[:i] {
			to, _ := in.law(v)
			from, _ := in.law(w)
			switch {
			case to.family != from.family || in.mayNotShareDie(v, w) || !every(in.lawful, func(u variable) bool { return len(in.ancestors(u)) == 0 }):
				continue
			case slices.EqualFunc(to.values, from.values, node.Same):
				in.coupled = equal(v.node, w.node)
			case to.scale != "":
				standard := div(sub(w.node, from.formula(from.location)), from.formula(from.scale))
				in.coupled = equal(v.node, in.written(add(to.formula(to.location), mul(to.formula(to.scale), standard))))
			default:
				continue
			}
			return
		}
	}
}

// requirePairwise gives up unless there are three fair coins, of which no fact lists all.
func (in *instance) requirePairwise(dice [][]outcome) {
	areCoins := len(dice) == 3 && every(dice, func(faces []outcome) bool { return len(faces) == 2 && faces[0].probability.Same(faces[1].probability) })
	if !areCoins || !every(in.groups, func(g sorts.Independence) bool {
		return len(g.Names) == 2 && every(in.finite, func(v variable) bool { return len(v.Args()) == 0 })
	}) {
		giveUp("its variables are not three that are independent in pairs")
	}
}

// die returns the joint distribution of a class.
func (in *instance) die(class []int, d design, seed int) []outcome {
	if every(class, func(i int) bool { return in.events[in.finite[i].Name()] }) && len(class) <= maxEvents && !d.parity {
		return in.eventDie(class, seed)
	}
	total := 0
	for _, w := range d.weights {
		total += w
	}
	faces := mapped(d.weights, func(w int) outcome { return outcome{probability: div(num(w), num(total))} })
	for j, i := range class {
		values := in.values(i, d, seed)
		if name := in.finite[i].Name(); d.square && !in.events[name] && !in.counts(name) {
			values = []node{num(-1 + 2*min(j, 1)), num(0), num(1)}
		}
		for k, value := range in.standardized(in.finite[i], values, faces) {
			faces[k].values = append(faces[k].values, value)
		}
	}
	return faces
}

// source returns the random numbers for a variable. Those that must have one distribution get the same.
func (in *instance) source(i, seed int) *rand.Rand {
	twins := in.twins(in.finite[i].Name())
	if first := slices.IndexFunc(in.finite, func(v variable) bool { return slices.Contains(twins, v.Name()) }); first >= 0 {
		i = first
	}
	return rand.New(rand.NewPCG(uint64(seed), uint64(i))) //nolint:gosec // a fixed sequence is wanted
}

// values returns those of a variable on the faces of a die. They are not all the same, unless it has one face.
func (in *instance) values(i int, d design, seed int) []node {
	name, source := in.finite[i].Name(), in.source(i, seed)
	switch {
	case in.events[name]:
		d.from, d.to, d.below = 0, 1, 0
	case in.counts(name):
		d.from, d.to, d.below = min(max(d.from, 0), 1), maxCount, 0
	case in.integers[name]:
		d.below = 0
	}
	if len(d.weights) == 1 {
		return []node{num(d.to)}
	}
	values := make([]int, len(d.weights))
	for slices.Max(values) == slices.Min(values) {
		for k := range values {
			values[k] = d.from + source.IntN(d.to-d.from+1)
		}
	}
	if i == 0 && len(in.twins(name)) == 0 {
		slices.Sort(values)
	}
	return mapped(values, func(n int) node { return div(num(n), num(max(d.below, 1))) })
}

// counts reports whether a random name stands in a bound.
func (m *model) counts(name string) bool { return sorts.Roles(m.formulas...)[name].Has(sorts.InBound) }

// standardized shifts and scales the values of a variable to the mean and the variance that are stated for it.
func (in *instance) standardized(v variable, values []node, faces []outcome) []node {
	var stated []statedMoment
	for _, c := range in.moments {
		if s, ok := in.statedMoment(c); ok {
			stated = append(stated, s)
		}
	}
	lookUp := func(s function.Statistic) node {
		for _, subject := range []node{v.node, in.representative(v)} {
			if value := valueOf(s.Of(subject), stated); value != nil {
				return in.written(value)
			}
		}
		return nil
	}
	mean, variance := lookUp(function.Expectation), lookUp(function.Variance)
	if mean == nil && variance == nil || in.events[v.Name()] || in.integers[v.Name()] || in.counts(v.Name()) {
		return values
	}
	average := func(values []node) (total node) {
		total = num(0)
		for k, value := range values {
			total = add(total, mul(faces[k].probability, value))
		}
		return total
	}
	own, scale := average(values), num(1)
	centred := mapped(values, func(value node) node { return sub(value, own) })
	if variance != nil {
		scale = sqrt(div(variance, average(mapped(centred, func(value node) node { return mul(value, value) }))))
		in.conditions = append(in.conditions, less(num(0), variance))
	}
	if mean == nil {
		mean = num(0)
	}
	return mapped(centred, func(value node) node { return add(mean, mul(value, scale)) })
}

// eventDie gives each combination of some events an outcome. Where facts speak of moments, the probabilities are left to the prover.
func (in *instance) eventDie(class []int, seed int) []outcome {
	faces, source := make([]outcome, 1<<len(class)), in.source(class[0], seed)
	isOpen := len(in.moments) > 0 && len(in.twins(in.finite[class[0]].Name())) == 0
	var weights []node
	for k := range faces {
		for j := range class {
			faces[k].values = append(faces[k].values, num(1-k>>j&1))
		}
		weights = append(weights, num(1+source.IntN(2+seed)))
	}
	for k := range faces {
		faces[k].probability = div(weights[k], add(weights...))
	}
	if !isOpen {
		return faces
	}
	last := num(1)
	for k := range faces[1:] {
		faces[k].probability = exprtree.Sym("#" + strconv.Itoa(class[0]) + "." + strconv.Itoa(k))
		last = sub(last, faces[k].probability)
	}
	faces[len(faces)-1].probability = last
	for _, face := range faces {
		in.conditions = append(in.conditions, atMost(num(0), face.probability))
	}
	return faces
}

// describe returns the distribution of the variables without a law, as the probability of each outcome at the values of a witness.
func (in *instance) describe(value func(node) node) (at []exprtree.Definition) {
	if len(in.finite) == 0 {
		return nil
	}
	for _, o := range in.outcomes {
		name := function.Probability.Of(in.event(o, value)).String()
		p := value(o.probability)
		if i := slices.IndexFunc(at, func(d exprtree.Definition) bool { return d.Name == name }); i >= 0 {
			at[i].Value = add(at[i].Value, p)
		} else if !p.Is(0) {
			at = append(at, exprtree.Definition{Name: name, Value: p})
		}
	}
	return at
}

// event returns that of an outcome.
func (in *instance) event(o outcome, value func(node) node) node {
	var parts []node
	for i, v := range in.finite {
		switch {
		case !in.events[v.Name()]:
			parts = append(parts, equal(v.node, value(o.values[i])))
		case o.values[i].Is(1):
			parts = append(parts, v.node)
		default:
			parts = append(parts, exprtree.Named(exprtree.Call, function.Not, v.node))
		}
	}
	return exprtree.Join(exprtree.And, parts...)
}
