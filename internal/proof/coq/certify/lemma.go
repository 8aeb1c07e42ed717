package certify

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/signal"
)

// A Pool holds the lemmas of one file. Its zero value is empty.
type Pool struct {
	lemmas     map[string]*Lemma // by their statements
	hypotheses map[string]string // a hypothesis has one name in all lemmas
}

// A Lemma is a goal with its proof. Its free variables are those of the goal and the hypotheses.
type Lemma struct {
	pool       *Pool
	hypotheses hypotheses
	goal       *term.Term
	proof      script
}

// A script is the text of tactics, in which lemmas are not yet numbered.
type script []piece

type piece struct {
	text  string
	lemma *Lemma // if not nil, its name follows the text
}

// A fragment can stand in a script. It is a *term.Term, a *Lemma, a script or a word.
type fragment = fmt.Stringer

type word string

func (w word) String() string { return string(w) }

func count(n int) word { return word(strconv.Itoa(n)) }

// String returns the script without the names of its lemmas.
func (s script) String() string { return s.text(nil) }

func (s script) text(names map[*Lemma]string) string {
	var b strings.Builder
	for _, p := range s {
		b.WriteString(p.text + names[p.lemma])
	}
	return b.String()
}

// do writes a script, with a fragment in place of each $. A lemma is applied to its variables and hypotheses.
func do(template string, fragments ...fragment) (out script) {
	for _, f := range fragments {
		before, after, _ := strings.Cut(template, "$")
		out, template = append(out, piece{text: before}), after
		switch f := f.(type) {
		case script:
			out = append(out, f...)
		case *Lemma:
			out = append(out, f.applied()...)
		case *term.Term:
			out = append(out, piece{text: f.Argument()})
		default:
			out = append(out, piece{text: f.String()})
		}
	}
	return append(out, piece{text: template})
}

func (l *Lemma) variables() []*term.Term {
	return term.Free(append(slices.Clip(l.hypotheses), l.goal)...)
}

func (l *Lemma) applied() script {
	var args string
	for _, v := range l.variables() {
		args += " " + v.Name
	}
	for _, h := range l.hypotheses {
		args += " " + string(l.pool.name(h))
	}
	if args == "" {
		return script{{lemma: l}}
	}
	return script{{"(", l}, {text: args + ")"}}
}

// String returns the statement, as it follows the lemma's name.
func (l *Lemma) String() string {
	parts := []string{term.Binders(l.variables())}
	for _, h := range l.hypotheses {
		parts = append(parts, fmt.Sprintf("(%s : %s)", l.pool.name(h), h))
	}
	return strings.TrimSpace(strings.Join(parts, " ")+" :") + "\n  " + l.goal.String()
}

// name returns that of a hypothesis.
func (p *Pool) name(hypothesis *term.Term) word {
	key := hypothesis.String()
	if p.hypotheses[key] == "" {
		if p.hypotheses == nil {
			p.hypotheses = map[string]string{}
		}
		p.hypotheses[key] = "H" + strconv.Itoa(len(p.hypotheses)+1)
	}
	return word(p.hypotheses[key])
}

// lemma returns the lemma of the pool with this statement. If there is none, it adds one with the proof that is then asked for.
func (c *certifier) lemma(given hypotheses, goal *term.Term, proof func() script) *Lemma {
	l := &Lemma{pool: c.pool, hypotheses: given, goal: goal}
	key := l.String()
	if old := c.pool.lemmas[key]; old != nil {
		return old
	}
	defer c.Nest()()
	c.Spend(len(key) / 4)
	c.tried++
	signal.Within(float64(c.tried), limits.Lemmas, "lemmas")
	l.proof = proof()
	if c.pool.lemmas == nil {
		c.pool.lemmas = map[string]*Lemma{}
	}
	c.pool.lemmas[key] = l
	return l
}

// state is lemma for a proof that is at hand.
func (c *certifier) state(given hypotheses, goal *term.Term, proof script) *Lemma {
	return c.lemma(given, goal, func() script { return proof })
}

// Write returns the text of some lemmas and of all that they rest on, each before its first use, and the names of all.
func Write(roots ...*Lemma) (texts []string, names map[*Lemma]string) {
	names = map[*Lemma]string{}
	var visit func(l *Lemma)
	visit = func(l *Lemma) {
		if l == nil || names[l] != "" {
			return
		}
		for _, p := range l.proof {
			visit(p.lemma)
		}
		names[l] = "step" + strconv.Itoa(len(names)+1)
		texts = append(texts, fmt.Sprintf("Lemma %s %s.\nProof. %s. Qed.", names[l], l, l.proof.text(names)))
	}
	for _, l := range roots {
		visit(l)
	}
	return texts, names
}
