package sorts

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
)

// A Hypothesis is something that a result assumes. It prints itself in the plain syntax, or else in words.
type Hypothesis interface {
	String() string
	hypothesis()
}

// A Declaration gives a name its sort.
type Declaration struct {
	Name string
	Sort Sort
}

// A Relation is a condition that a formula states, such as a > 0.
type Relation struct{ Condition *exprtree.Expr }

// A Multiple says that an integer is divisible by Modulus.
type Multiple struct {
	Of      *exprtree.Expr
	Modulus int
}

// A NonInteger says that a value is no integer.
type NonInteger struct{ Of *exprtree.Expr }

// A Conjunction holds where each of its members does.
type Conjunction []Hypothesis

// A Disjunction holds where one of its members does.
type Disjunction []Hypothesis

// A Proviso is a hypothesis that no formula states.
type Proviso uint8

// The provisos.
const (
	SidesDefined Proviso = iota
	DenominatorsNonzero
	NoGammaPole
	SeriesConverge
	IntegralsConverge
	ImproperIntegralsConverge
	SubexponentialGrowth
	RightOfPoles
	DerivativeUnderSign
	SmoothUnknowns
	CountingBounds
	SmoothMap
	ExpectationsExist
	DerivativeUnderExpectation
)

func (Declaration) hypothesis() {}
func (Relation) hypothesis()    {}
func (NonInteger) hypothesis()  {}
func (Multiple) hypothesis()    {}
func (Conjunction) hypothesis() {}
func (Disjunction) hypothesis() {}
func (Proviso) hypothesis()     {}

func (d Declaration) String() string { return d.Name + " " + d.Sort.String() }
func (r Relation) String() string    { return r.Condition.String() }
func (n NonInteger) String() string  { return n.Of.String() + " is no integer" }
func (c Conjunction) String() string { return strings.Join(Strings(c), " and ") }
func (d Disjunction) String() string { return strings.Join(Strings(d), ", or ") }

func (m Multiple) String() string {
	if m.Modulus == 1 {
		return m.Of.String() + " is an integer"
	}
	return m.Of.String() + " is a multiple of " + strconv.Itoa(m.Modulus)
}

func (p Proviso) String() string {
	return [...]string{
		SidesDefined:               "each side is defined",
		DenominatorsNonzero:        "no denominator is 0",
		NoGammaPole:                "no factorial or gamma function is taken at a pole",
		SeriesConverge:             "each infinite sum converges, and so does that of each term of its summand",
		IntegralsConverge:          "each integral converges, and so does that of each term of its integrand",
		ImproperIntegralsConverge:  "each improper integral of an unknown function converges",
		SubexponentialGrowth:       "each unknown function grows more slowly than the exponential that damps it",
		RightOfPoles:               "the transform's variable lies to the right of every pole",
		DerivativeUnderSign:        "a derivative or limit may be taken under the sum or integral",
		ExpectationsExist:          "each expectation exists, and so does that of each term",
		DerivativeUnderExpectation: "a derivative may be taken under the expectation",
		SmoothMap:                  "an unknown function that changes the variable is smooth, and monotone piece by piece",
		CountingBounds:             "each sequence that bounds a sum has whole values, of at least 0",
		SmoothUnknowns:             "each unknown function is smooth where a limit is taken",
	}[p]
}

// Strings returns each hypothesis as it is printed.
func Strings(list []Hypothesis) (out []string) {
	for _, h := range list {
		out = append(out, h.String())
	}
	return out
}

// Contains reports whether the list has a hypothesis that says the same as h, in the same way.
func Contains(list []Hypothesis, h Hypothesis) bool {
	text := h.String()
	return slices.ContainsFunc(list, func(old Hypothesis) bool { return old.String() == text })
}

// Include appends each hypothesis that the list lacks.
func Include(list []Hypothesis, more ...Hypothesis) []Hypothesis {
	for _, h := range more {
		if !Contains(list, h) {
			list = append(list, h)
		}
	}
	return list
}
