package page

// The steps of the proof in a derive report that are about the variants.

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// maxSmallWitnesses bounds those that a proof gives for the P under the reach of its argument.
const maxSmallWitnesses = 3

// A shownCore is an identity that a step has proved, so that a later one can refer to it.
type shownCore struct {
	left, right *exprtree.Expr
	step        int
}

// numbered returns the name of the function with a letter that belongs to a variant.
func (p *derivePages) numbered(letter string, variant int) string {
	if len(p.Variants) == 1 {
		return letter
	}
	return subscripted(letter, variant+1)
}

// forEvery returns a lead and the parameter, or "" if there is none.
func (p *derivePages) forEvery(lead string) string {
	if !p.Parametric {
		return ""
	}
	return lead + p.Frame.Parameter
}

// more continues the last paragraph.
func (w *proofWriter) more(text ...markup.Inline) {
	if last, ok := w.blocks[len(w.blocks)-1].(markup.Paragraph); ok {
		w.blocks[len(w.blocks)-1] = append(last, text...)
	} else {
		w.say(text...)
	}
}

// argument says why a variant is right or wrong, as far as that is shown.
func (w *proofWriter) argument(i int) {
	v, a := w.Variants[i], w.Arguments[i]
	name, g, f := "The formula “"+v.Name+"”", w.function(w.numbered(w.letters.variant, i)), w.function(w.letters.derived)
	switch {
	case v.General.Verdict == identities.Proved && a.Right != nil:
		w.step(name+" is right"+w.forEvery(" for every "), markup.Text("That is, "), equals(g, f), provided(&a.Right.Whole), markup.Text(". "))
		w.equality(*a.Right)
		return
	case v.General.Verdict != identities.Refuted:
		w.step(name+" is not decided"+w.forEvery(" for every "), markup.Text(sentence("it is "+wording.Judgement(w.Derivation, v))))
		if v.General.Reason != "" {
			w.more(append(markup.Words(" "), explained(v.General.Reason)...)...)
		}
		return
	case a.Wrong != nil:
		w.step(name + " is wrong" + wording.Reach(w.Evidence, *a.Wrong))
	default:
		w.step(name + " is wrong" + w.forEvery(" for some "))
	}
	if a.Right != nil {
		w.more(slices.Concat(markup.Words("To repair it, "), repairCell(v), markup.Paragraph{markup.Text(". It is then "), markup.Formula(f), provided(&a.Right.Whole), markup.Text(". ")})...)
		w.equality(*a.Right)
		w.say() // a new paragraph, about the formula as printed
	}
	if a.Wrong == nil {
		w.counterexample(v)
		return
	}
	residual := w.numbered(w.letters.residual, i)
	if a.Right != nil {
		w.more(markup.Text("So as printed, it differs from "), markup.Formula(f), markup.Text(" by"))
	} else {
		w.more(markup.Text("It differs from "), markup.Formula(f), markup.Text(" by"))
	}
	w.show(w.function(residual), exprtree.Minus(g, f), a.Wrong.Residual.Right)
	w.discrepancy(residual, *a.Wrong)
}

// equality continues a paragraph with why a formula is the derived one.
func (w *proofWriter) equality(q evidence.Equality) {
	if q.Core == nil {
		w.more(markup.Text("The two agree term by term."))
		return
	}
	lead := "With the terms and factors that the two share cancelled, this is"
	if q.Core.Left.Same(q.Whole.Left) {
		lead = "This is"
	}
	left := withPlainIndices(q.Core.Left)
	if i := slices.IndexFunc(w.cores, func(c shownCore) bool { return c.left.Same(left) && c.right.Same(q.Core.Right) }); i >= 0 {
		w.more(markup.Text(fmt.Sprintf("%s the identity of step %d.", lead, w.cores[i].step)))
		return
	}
	w.cores = append(w.cores, shownCore{left, q.Core.Right, w.steps})
	w.more(markup.Text(lead + " the identity"))
	w.show(q.Core.Left, q.Core.Right)
	w.series(q.Series)
	c := q.Collected
	if c == nil {
		return
	}
	k := exprtree.Sym(c.Sum.Name())
	w.say(markup.Text("To check it, shift the indices and compare the coefficients of "), markup.Formula(c.Kernel),
		markup.Text(" for "), equals(k, c.Sum.Arg(1)), markup.Text(" to "), markup.Formula(c.Sum.Arg(2)))
	if c.Coefficients.Left.Same(c.Coefficients.Right) {
		w.more(markup.Text(". On both sides they are "), markup.Formula(c.Coefficients.Left))
	} else {
		w.more(markup.Text(": "), equals(c.Coefficients.Left, c.Coefficients.Right))
	}
	if w.more(markup.Text(".")); c.Rest != nil {
		w.more(markup.Text(" The other terms agree too:"))
		w.show(c.Rest.Left, c.Rest.Right)
	} else {
		w.more(markup.Text(" Nothing else is left."))
	}
}

// withPlainIndices gives all sums one index, so that formulas which differ in that alone are the same tree.
func withPlainIndices(e *exprtree.Expr) *exprtree.Expr {
	if e = e.Map(withPlainIndices); e.Op() != exprtree.Sum {
		return e
	}
	index := exprtree.Fresh("#", e)
	return exprtree.Named(exprtree.Sum, index, e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): exprtree.Sym(index)}), e.Arg(1), e.Arg(2))
}

// series gives the sums of the series whose tails stand in an identity.
func (w *proofWriter) series(whole []evidence.Identity) {
	for _, id := range whole {
		w.say(markup.Text("To check it, write the infinite sum as the whole series less its first terms"), provided(&id), markup.Text(":"))
		w.show(id.Left, id.Right)
	}
}

// discrepancy says why a residual is not 0.
func (w *proofWriter) discrepancy(residual string, d evidence.Discrepancy) {
	probe := d.Of(w.function(residual), w.Frame.Time)
	if d.Kind == evidence.AtZero && d.Order > 0 {
		probe = primed(residual, d.Order, d.Point)
	}
	w.say(markup.Text("Here "), equals(probe, d.Value), markup.Text(wording.Proviso(d.Provisos())), markup.Text(". "))
	if len(d.At) > 0 {
		w.more(slices.Concat(markup.Words("At "), listed(bindings(d.At)), markup.Words(" this"))...)
	} else {
		w.more(markup.Text("This"))
	}
	w.more(markup.Text(" is " + [...]string{"negative", "not 0", "positive"}[d.Sign+1] + wording.Reach(w.Evidence, d) + ", where a right formula would give 0."))
	if smaller := wording.Smaller(w.Evidence, d); smaller != "" {
		w.more(markup.Text(" " + sentence("the formula is "+smaller)))
	}
	var witnesses []markup.Paragraph
	for _, c := range d.Below {
		if c.Witness != nil {
			witnesses = append(witnesses, w.witness(*c.Witness))
		}
	}
	if len(witnesses) > 0 && len(witnesses) <= maxSmallWitnesses {
		w.blocks = append(w.blocks, markup.List{Items: witnesses})
	}
}

// counterexample stands in for an argument for every P.
func (w *proofWriter) counterexample(v identities.Judgement) {
	if witness := cmp.Or(v.Witness, v.General.Witness); witness != nil {
		w.more(append(markup.Words("As printed, it fails at a point. "), w.witness(*witness)...)...)
	}
	if w.Parametric {
		w.say(markup.Text("No argument was found that it is wrong for every " + w.Frame.Parameter + " from some value on. " +
			sentence("it is "+wording.Judgement(w.Derivation, v)) + " Nothing more is claimed."))
	}
}

func bindings(at []identities.Binding) (parts []markup.Inline) {
	for _, b := range at {
		parts = append(parts, equals(exprtree.Sym(b.Name), b.Value))
	}
	return parts
}
