package probability

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// A letter that no fact makes random may still be meant so. What holds if it is random holds if it is a constant,
// so a letter in doubt is taken as random where a statistic has no other, and then nothing is refuted.

// letters is a survey of where the names of a claim stand.
type letters struct {
	statistics []node
	outside    []string // every statistic, in the claim or in a relation between moments
	fixed      []string // parameters, indices, bound variables and functions
	restricted []string // by a fact that holds no statistic
	reals      []string // declared so
	isTold     bool     // some fact says what is random
}

// isRandomOperator reports whether e is a statistic of something random, and not of a named distribution or of an event's indicator.
func isRandomOperator(e node) bool {
	s, ok := function.StatisticOf(e)
	return ok && s != function.Indicator && (s != function.Density || !function.IsDistribution(e.Arg(0)))
}

func withoutStatistics(e node) node {
	if isRandomOperator(e) {
		return num(0)
	}
	return e.Map(withoutStatistics)
}

func (m *model) survey(d sorts.Domain, whole node) (l letters) {
	moments := slices.DeleteFunc(d.Relations(), func(c node) bool { return !function.HasStatistic(c) })
	l.outside = namesIn(mapped(append(moments, m.formulas...), withoutStatistics)...)
	l.restricted = append(namesIn(slices.DeleteFunc(d.Relations(), func(c node) bool { return function.HasStatistic(c) })...), d.Integers...)
	l.isTold = slices.ContainsFunc(namesIn(whole), func(name string) bool { return d.Is(name, sorts.Random) })
	for _, h := range d.Hypotheses() {
		if declared, ok := h.(sorts.Declaration); ok && declared.Sort == sorts.Real {
			l.reals = append(l.reals, declared.Name)
		}
	}
	for _, law := range m.laws {
		l.fixed = append(l.fixed, namesIn(law.Parameters...)...)
	}
	for e := range whole.All() {
		if e.Op().Binds() && !whole.Uses(e.Name()) || e.Op() == exprtree.Apply && !isCapital(e.Name()) {
			l.fixed = append(l.fixed, e.Name())
		} else if e.Op() == exprtree.Index || e.Op() == exprtree.Apply {
			l.fixed = append(l.fixed, slices.DeleteFunc(exprtree.Free(e), isCapital)...)
		}
		if isRandomOperator(e) {
			l.statistics = append(l.statistics, e)
		}
	}
	return l
}

func (l letters) isStated(name string) bool {
	return slices.Contains(l.restricted, name) || slices.Contains(l.reals, name)
}

func (l letters) isConstant(name string) bool {
	isOutside := slices.Contains(l.outside, name)
	if isCapital(name) {
		return slices.Contains(l.fixed, name) || l.isTold && isOutside && l.isStated(name)
	}
	return slices.Contains(l.fixed, name) || isOutside || slices.Contains(l.reals, name) || l.isTold && l.isStated(name)
}

// isInDoubt reports whether a letter that is taken as random may be a constant.
func (l letters) isInDoubt(name string) bool {
	return slices.Contains(l.outside, name) || slices.Contains(l.reals, name) || l.isStated(name) && (l.isTold || !isCapital(name))
}

// inferRandom takes letters as random in each statistic that has no random one: its capitals, or else its other letters.
// So it does the capitals in one operand of a covariance. What it takes is listed as assumed, and so are the constants that could be mistaken.
func (m *model) inferRandom(d sorts.Domain) {
	whole := exprtree.Join(exprtree.Add, append(d.Relations(), m.formulas...)...)
	l := m.survey(d, whole)
	m.spreadByDefinitions(d, l)
	var taken []string
	take := func(formulas []node, capitalsOnly bool) (names []string) {
		for _, e := range formulas {
			if !m.isRandom(e) {
				names = append(names, slices.DeleteFunc(namesIn(e), func(name string) bool { return l.isConstant(name) || capitalsOnly && !isCapital(name) })...)
			}
		}
		for _, name := range names {
			m.random[name], taken = true, append(taken, name)
		}
		return names
	}
	take(l.statistics, true)
	take(l.statistics, false)
	operands := operandsOf(l.statistics)
	if slices.ContainsFunc(operands, exprtree.New(exprtree.Exp, num(1)).Same) {
		giveUp("e is Euler's number, and a statistic is taken of it; give an error term another name, such as epsilon")
	}
	if len(take(operands, true)) > 0 {
		m.partial = true
	}
	for _, name := range namesIn(l.statistics...) {
		isOperand := slices.ContainsFunc(operands, func(e node) bool { return !m.isRandom(e) && e.Uses(name) && whole.Uses(name) })
		switch {
		case slices.Contains(taken, name):
			m.assume(sorts.Declaration{Name: name, Sort: sorts.Random})
			m.partial = m.partial || l.isInDoubt(name)
		case m.random[name] || l.isStated(name) || slices.Contains(namesIn(d.Conditions...), name):
		case isOperand || isCapital(name) && !l.isConstant(name):
			m.assume(sorts.Declaration{Name: name, Sort: sorts.Real})
			m.partial = m.partial || isOperand || !slices.Contains(l.outside, name) // a fact about it may have been left unsaid
		}
	}
	for e := range whole.All() {
		if e.Op().Binds() && m.random[e.Name()] {
			giveUp("%s is both a random variable and the variable of a sum or an integral; give one another name", e.Name())
		}
	}
	m.refuseTies(d, l)
}

// operandsOf returns the random quantities that some statistics are taken of.
func operandsOf(statistics []node) (operands []node) {
	for _, e := range statistics {
		if s, _ := function.StatisticOf(e); s == function.Covariance || s == function.Correlation {
			operands = append(operands, e.Arg(1))
		}
		operands = append(operands, e.Arg(0))
	}
	return operands
}

// spreadByDefinitions makes a letter random that stands in a statistic, if an equation gives it in terms of a random one.
func (m *model) spreadByDefinitions(d sorts.Domain, l letters) {
	relations, inside := d.Relations(), namesIn(l.statistics...)
	for range relations {
		for _, c := range relations {
			for i := 0; i < 2 && c.Op() == exprtree.Equal && !function.HasStatistic(c); i++ {
				name := c.Arg(i).Name()
				isDefined := isNamed(c.Arg(i)) && (i == 0 || isCapital(name)) && m.isRandom(c.Arg(1-i))
				if isDefined && slices.Contains(inside, name) && !slices.Contains(l.fixed, name) {
					m.random[name] = true
				}
			}
		}
	}
}

// refuseTies gives up on an equation that would make a random variable a constant, if another letter of it is as likely to be random.
func (m *model) refuseTies(d sorts.Domain, l letters) {
	inside := namesIn(l.statistics...)
	for _, c := range d.Relations() {
		if c.Op() != exprtree.Equal || function.HasStatistic(c) || len(m.variables(c)) != 1 || m.defines(c) {
			continue
		}
		for _, name := range namesIn(c) {
			if !m.random[name] && !slices.Contains(l.fixed, name) && (slices.Contains(inside, name) || isCapital(name)) {
				giveUp(`%v ties %s to a random variable; assume "%[2]s random"`, c, name)
			}
		}
	}
}

// isCapital reports whether a name is a capital letter, perhaps with an accent or a subscript.
func isCapital(name string) bool {
	letter, _, _ := strings.Cut(strings.TrimRight(name, "'"), "_")
	return unicode.IsUpper(rune(letter[len(letter)-1]))
}
