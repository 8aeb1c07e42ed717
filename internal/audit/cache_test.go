package audit

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/entail"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
)

// described returns all that is said of a report's steps, with the places that their repairs point at.
func described(r *Report) (lines []string) {
	for s := range Steps(r) {
		line := fmt.Sprintln(s.Place, s.Start, s.End, s.Verdict, s.Fault, s.Cause, s.Support, s.Effect, s.Reaches, s.Confirmed, s.Relation,
			s.Left, s.Right, s.Residual, s.Reason, s.Suspect, s.Assumptions, s.Defaults, s.Notes, s.Witness, s.Proof, s.Fix)
		for _, repair := range slices.Concat(s.Repairs, s.Restore) {
			for _, e := range repair.Edits {
				line += fmt.Sprintln(repair.Formula, e, e.Before.Span())
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func auditWith(ctx context.Context, t *testing.T, c *Cache, text string) *Report {
	t.Helper()
	doc, err := load.Read("a.tex", strings.NewReader(text), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	report, _ := c.Run(ctx, doc, func(int) {})
	return report
}

// randomEdit changes a document as an author might: its layout, a formula, a declaration, a macro, or the order of its lines.
func randomEdit(random *rand.Rand, lines []string) []string {
	additions := []string{
		"", "Some words.", `\section{Next}`, `Let $x > 0$.`, `Let $x < 0$.`, `Let $q = 1 - p$.`, `Let $q = 1 + p$.`, `Let $n \in \mathbb{N}$.`,
		`Let $a$ and $b$ be matrices.`, `% verify: assume x > 1`, `% verify: let q = 2p`, `% verify: claim`, `% verify: skip`,
		`\renewcommand{\sq}[1]{(#1)^2}`, `\renewcommand{\sq}[1]{(#1)(#1)}`,
	}
	changes := [][2]string{{"+", "-"}, {"-", "+"}, {"2", "3"}, {"3", "2"}, {"=", `\le`}, {`\le`, "="}, {"=", "  ="}, {"2", "2.0"}, {"2.0", "2"}, {"x", "n"}}
	i, k := random.IntN(len(lines)), random.IntN(len(lines))
	switch lines = slices.Clone(lines); random.IntN(6) {
	case 0, 1:
		return slices.Insert(lines, i, additions[random.IntN(len(additions))])
	case 2:
		lines[i], lines[k] = lines[k], lines[i]
	case 3:
		return slices.Insert(lines, i, lines[k])
	default:
		change := changes[random.IntN(len(changes))]
		at := random.IntN(len(lines[i]) + 1)
		lines[i] = lines[i][:at] + strings.Replace(lines[i][at:], change[0], change[1], 1)
	}
	return lines
}

func TestCachedAndFreshAuditsAgreeAfterRandomEdits(t *testing.T) {
	start := []string{
		`\[ y = \sum_{k=1}^n k = \frac{n(n-1)}{2} = \frac{n^2 - n}{2} \]`,
		`\[ z = \sq{a + b} = a^2 - 2ab + b^2 = \sq{a - b} \]`,
		`\[ w = \frac{p}{1-p} + 1 = \frac{1}{q} \]`,
		`\[ v = \sqrt{x^2} = x \]`,
		`\[ 2u + 3 = 7 \implies u = -2 \]`,
		`\[ \int_0^1 2t \, dt = 2 + 1 \]`,
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	seeds, fixes := uint64(3), 0
	if testing.Short() {
		seeds = 1
	}
	for seed := range seeds {
		random, lines, cache := rand.New(rand.NewPCG(seed, 1)), start, new(Cache)
		for edit := range 12 {
			text := `\newcommand{\sq}[1]{(#1)^2}` + "\n" + strings.Join(lines, "\n")
			auditWith(cancelled, t, cache, text)
			report := auditWith(t.Context(), t, cache, text)
			cached, fresh := described(report), described(auditWith(t.Context(), t, &Cache{isOff: true}, text))
			if !slices.Equal(cached, fresh) {
				t.Fatalf("seed %d, edit %d:\n%s\ncached:\n%s\nfresh:\n%s", seed, edit, text, cached, fresh)
			}
			for s := range Steps(report) {
				fixes += len(s.Fix)
			}
			cache.Age()
			lines = randomEdit(random, lines)
		}
	}
	if fixes == 0 {
		t.Error("no repair was compared")
	}
}

func TestAnAnswerIsWorkedOutOnceUnlessItWasCancelled(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	c, works := new(Cache), 0
	for _, ctx := range []context.Context{cancelled, t.Context(), t.Context()} {
		_, _ = ask(ctx, c, &c.differing, question{}, asItIs, func() (bool, error) { works++; return true, nil })
	}
	if works != 2 {
		t.Errorf("it was worked out %d times, want 2", works)
	}
}

// A field that is added to a question must be added to its key.
func TestKeysHoldEveryFieldOfAQuestion(t *testing.T) {
	for typ, fields := range map[reflect.Type]int{
		reflect.TypeFor[identities.Claim](): 5, reflect.TypeFor[entail.Problem](): 7, reflect.TypeFor[entail.Equation](): 3,
		reflect.TypeFor[indefinite.Equation](): 3, reflect.TypeFor[sorts.Domain](): 2,
	} {
		if exported := slices.DeleteFunc(reflect.VisibleFields(typ), func(f reflect.StructField) bool { return !f.IsExported() }); len(exported) != fields {
			t.Errorf("%v has %d fields, and cache.go knows of %d", typ, len(exported), fields)
		}
	}
}
