package identities

// The facts that a problem assumes.

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/problemfile"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// A fact is one assumption, read.
type fact struct {
	problemfile.Value
	hypotheses []sorts.Hypothesis
}

// The notation of probability, which the parser does not read. It is only told from mistakes.
var (
	// randomDeclaration matches "D ~ Poisson(mu*x)", "X random" and "X, Y independent", and captures the names.
	randomDeclaration = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*([^~=<>]+?)\s*(?:(?:~|∼|\\sim\b)\s*[\pL\\][^()]*\(.+\)|\srandom|\sindependent)\s*$`)
	})
	// probabilityOperator matches the start of an expectation, a variance or a probability.
	probabilityOperator = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?:^|[^\pL_\\])(?:E|Var|Cov|Pr)\s*\}?\s*(?:\\left|\\[bB]igg?l?)?(?:[\[(]|\\\{)|\\mathbb\s*\{?\s*[EP]\b|\\Pr\b|𝔼|ℙ`)
	})
)

// isProbabilistic reports whether a text speaks of an expectation, a probability or a random variable.
func (r *problemReader) isProbabilistic(text string) bool {
	if strings.ContainsAny(text, "EVCP𝔼ℙ") && probabilityOperator().MatchString(text) {
		return true
	}
	if len(r.random) == 0 {
		return false
	}
	read, err := parser.Parse(text, r.setting.syntax)
	if err != nil {
		read, err = parser.ParseCondition(text, r.setting.syntax)
	}
	return err == nil && slices.ContainsFunc(r.random, read.Expr.Uses)
}

// declareRandom records the random variables that a fact declares, and reports whether it does.
func (r *problemReader) declareRandom(v problemfile.Value) (bool, error) {
	if _, err := parser.ParseFact(v.Text, parser.Options{}); err == nil && !strings.Contains(v.Text, "~") {
		return false, nil
	}
	match := randomDeclaration().FindStringSubmatch(v.Text)
	if match == nil || strings.Count(v.Text, "(") != strings.Count(v.Text, ")") {
		return false, nil
	}
	for subject := range strings.SplitSeq(match[1], ",") {
		subject, _, _ = strings.Cut(subject, "(") // a process, such as D(t)
		read, err := parser.Parse(subject, parser.Options{})
		if err != nil || read.Expr.Op() != exprtree.Symbol {
			return false, nil
		}
		if name := read.Expr.Name(); name == r.Frame.Time || name == r.Frame.Frequency || name == r.Frame.Parameter {
			return false, v.Errorf("%s is the time, the frequency or the parameter, and cannot be random", name)
		}
		r.random = append(r.random, read.Expr.Name())
	}
	return true, nil
}

// readFacts reads the assumptions, and with them the syntax of the formulas.
func (r *problemReader) readFacts(context.Context) error {
	var opts Options
	isRandom := make([]bool, len(r.file.Assume))
	for i, v := range r.file.Assume {
		var err error
		if isRandom[i], err = r.declareRandom(v); err != nil {
			return err
		}
		opts.Assume = append(opts.Assume, v.Text)
	}
	r.setting.syntax = opts.declarations()
	for _, name := range []string{r.Frame.Frequency, r.Frame.Time, r.Frame.Parameter} {
		r.setting.syntax.Symbols[name] = true
	}
	for i, v := range r.file.Assume {
		if isRandom[i] || r.isProbabilistic(v.Text) {
			r.Notes = append(r.Notes, "the assumption "+strings.TrimSpace(v.Text)+" is neither used nor checked, since random variables are not worked with here")
			continue
		}
		hypotheses, err := parser.ParseFact(v.Text, r.setting.syntax)
		if err != nil {
			return v.Errorf("%w", located("in an assumption", v.Text, err))
		}
		if err := r.addFact(v, hypotheses); err != nil {
			return err
		}
	}
	r.setting.Assumptions = Assumptions(r.statedDomain())
	return nil
}

// addFact keeps what a fact says of the symbols, but for the frequency.
func (r *problemReader) addFact(v problemfile.Value, hypotheses []sorts.Hypothesis) error {
	f, frame := fact{Value: v}, r.Frame
	for _, h := range hypotheses {
		switch h := h.(type) {
		case sorts.Declaration:
			switch isVariable := h.Name == frame.Time || h.Name == frame.Frequency; {
			case h.Name == frame.Parameter && h.Sort != sorts.Integer:
				return v.Errorf(`the parameter %s is an integer; in a problem file, parameter = names another, and parameter = "" none`, h.Name)
			case isVariable && h.Sort != sorts.Real:
				return v.Errorf("%s is a variable of the transform, and cannot be declared %v", h.Name, h.Sort)
			case !isVariable:
				f.hypotheses = append(f.hypotheses, h)
			}
		case sorts.Relation:
			for _, c := range (sorts.Domain{Conditions: []*exprtree.Expr{h.Condition}}).Relations() {
				switch {
				case c.Uses(frame.Frequency):
					r.Notes = append(r.Notes, "the assumption "+c.String()+" is not used, since a transform is taken for all large "+frame.Frequency)
				case c.Same(exprtree.New(exprtree.LessEq, positive(frame.Time).Args()...)):
					r.stated.fromZero = true
				default:
					f.hypotheses = append(f.hypotheses, sorts.Relation{Condition: c})
				}
			}
		}
	}
	r.facts = append(r.facts, f)
	return nil
}

func (r *problemReader) statedDomain() sorts.Domain { return domainOf(r.facts) }

func domainOf(facts []fact) sorts.Domain {
	var all []sorts.Hypothesis
	for _, f := range facts {
		all = sorts.Include(all, f.hypotheses...)
	}
	return sorts.Domain{}.With(all...)
}

// setDomain gives the problem its assumptions. If no values satisfy them, it names the fact from which on that is so.
func (r *problemReader) setDomain(ctx context.Context, fromZero bool) error {
	isPossible := func(facts []fact) (ok bool, err error) {
		r.stated.domain = domainOf(facts)
		isPlain := !slices.ContainsFunc(r.stated.domain.Relations(), func(c *exprtree.Expr) bool {
			return c.Arg(1).Op() != exprtree.Symbol || !c.Same(positive(c.Arg(1).Name()))
		})
		if r.Parametric {
			r.stated.domain, err = withRange(ctx, r.stated.domain, r.Frame.Parameter, fromZero)
		}
		if isPlain || err != nil {
			return isPlain, err
		}
		return isConsistent(ctx, sorts.Domain(r.from(false)))
	}
	if ok, err := isPossible(r.facts); ok || err != nil {
		return err
	}
	last := len(r.facts) - 1
	for ; last > 0; last-- {
		if ok, err := isPossible(r.facts[:last]); err != nil {
			return err
		} else if ok {
			break
		}
	}
	if _, err := isPossible(r.facts[:last+1]); err != nil {
		return err
	}
	return r.facts[last].Errorf("%w: %s", ErrContradiction, strings.Join(listAssumptions(sorts.Domain(r.from(false)), nil), "; "))
}
