package entail

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/syntax/parser"
)

func syntax() parser.Options {
	return parser.Options{Functions: map[string]bool{"f": true, "g": true, "y": true, "Y": true, "R": true}, Random: map[string]bool{"X": true, "Z": true, "N": true}}
}

func equations(t testing.TB, text, separator string) (list []Equation) {
	t.Helper()
	for part := range strings.SplitSeq(text, separator) {
		e, found := Equation{}, false
		for _, k := range []relation.Kind{relation.LessEq, relation.GreaterEq, relation.Less, relation.Greater, relation.Equal} {
			if left, right, ok := strings.Cut(part, " "+k.String()+" "); ok && !found {
				e, found = Equation{formula(t, left), formula(t, right), k}, true
			}
		}
		if !found {
			t.Fatalf("%q is no equation", part)
		}
		list = append(list, e)
	}
	return list
}

func formula(t testing.TB, text string) node {
	t.Helper()
	opts := syntax()
	for name := range opts.Functions {
		opts.Functions[name] = strings.Contains(text, name+"(") || strings.Contains(text, name+"'(")
	}
	read, err := parser.Parse(text, opts)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return read.Expr
}

func problem(t testing.TB, premises, conclusion, facts string) Problem {
	t.Helper()
	p := Problem{Premises: equations(t, premises, ";"), Repairs: true}
	if strings.Contains(conclusion, " or ") {
		all := equations(t, conclusion, " or ")
		p.Conclusion, p.Or = all[0], all[1:]
	} else {
		all := equations(t, conclusion, ";")
		p.Conclusion, p.Also = all[0], all[1:]
	}
	for text := range strings.FieldsFuncSeq(facts, func(r rune) bool { return r == ';' }) {
		fact, err := parser.ParseFact(text, parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		p.Domain = p.Domain.With(fact...)
	}
	return p
}

// Each line of the file is "outcome | premises | conclusion | facts | evidence". The evidence is
// the mended side after "fix", or an assumption after "if"; "plain" says that there is neither.
func TestProblems(t *testing.T) {
	data, err := os.ReadFile("testdata/problems.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		fields := mapEach(append(strings.Split(line, "|"), "", ""), strings.TrimSpace)
		t.Run(fields[2], func(t *testing.T) {
			r, err := Decide(t.Context(), problem(t, fields[1], fields[2], fields[3]))
			if err != nil {
				t.Fatal(err)
			}
			outcome, mended := r.Outcome.String(), mapEach(r.Repairs, func(r identities.Repair) string { return r.Formula.String() })
			if r.Outcome == Fails && r.Verdict != identities.Refuted {
				outcome = "doubtful"
			}
			kind, text, _ := strings.Cut(fields[4], " ")
			isShown := map[string]bool{
				"": true, "fix": slices.Contains(mended, text), "if": slices.Contains(r.Assumptions, text), "plain": len(mended)+len(r.Assumptions) == 0,
			}
			if outcome != fields[0] || !isShown[kind] {
				t.Errorf("%s\ngot %s: %s; assuming %q; repairs %q", line, outcome, r.Reason, r.Assumptions, mended)
			}
			if r.Outcome.holds() {
				checkLemmas(t, r.Proof.Steps)
			}
		})
	}
}

// checkLemmas reads back the steps that rest on no other, each of which must be proved again.
func checkLemmas(t *testing.T, steps []identities.ProofStep) {
	t.Helper()
	for _, step := range steps {
		if len(step.Uses) > 0 {
			continue
		}
		claim := relation.Link(step.Left, step.Relation, step.Right).String()
		facts := slices.DeleteFunc(slices.Clone(step.Assumptions), func(fact string) bool {
			_, err := parser.ParseFact(fact, syntax())
			return err != nil
		})
		if r, err := identities.Check(t.Context(), claim, identities.Options{Assume: facts}); err != nil || r.Verdict != identities.Proved {
			t.Errorf("the step %s, assuming %q, reads back as %v: %s %v", claim, facts, r.Verdict, r.Reason, err)
		}
	}
}
