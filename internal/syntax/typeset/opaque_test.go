package typeset

import (
	"encoding/xml"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
)

func TestAnOpaqueValueIsSetAsItWasWritten(t *testing.T) {
	for name, want := range map[string]string{
		"E[frac12X^2]":      `E\left[\frac{1}{2}X^{2}\right]`,
		"Var[barX_n]":       `\mathrm{Var}[\bar{X}_{n}]`,
		"P[X≤x|Y]":          `P[X\le x\vert Y]`,
		"E[sum_(i=1)^nX_i]": `E\left[\sum_{i=1}^{n}X_{i}\right]`,
		"P[heads]":          `P[\mathrm{heads}]`,
		"a word":            `\text{a word}`,
	} {
		if got := LaTeX(exprtree.Named(exprtree.Opaque, name)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAnyOpaqueNameStaysInsideItsFormula(t *testing.T) {
	r, pieces := rand.New(rand.NewPCG(5, 6)), strings.Fields("( ) [ ] ^ _ frac sqrt bar bf x 1 ' | < & $ ` \\ { } % λ")
	for range 3000 {
		name := ""
		for range 1 + r.IntN(8) {
			name += pieces[r.IntN(len(pieces))]
		}
		e := exprtree.Named(exprtree.Opaque, name)
		tex := LaTeX(e)
		if strings.ContainsAny(tex, "$`%&|") || strings.Count(tex, "{") != strings.Count(tex, "}") || xml.Unmarshal([]byte(MathML(e)), new(struct{})) != nil {
			t.Fatalf("%s is set as %s and %s", name, tex, MathML(e))
		}
	}
}

func TestEachFaceHasItsOwnLetters(t *testing.T) {
	for name, want := range map[string]string{"A": "A", "calA": "𝒜", "calL": "ℒ", "bbR": "ℝ", "bbA": "𝔸", "bfx": "𝐱", "bfbeta": "𝛃", "frakg": "𝔤", "hatbfx": "𝐱"} {
		if got := MathML(exprtree.Sym(name)); !strings.Contains(got, "<mi>"+want+"</mi>") {
			t.Errorf("%s: %s", name, got)
		}
	}
}
