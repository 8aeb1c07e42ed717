package page

// The proof in a derive report that the derived formula is right.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// letters name the functions of a proof. None is a symbol of the problem.
type letters struct{ derived, variant, residual, integral string }

func lettersOf(e *evidence.Evidence) letters {
	formulas := append([]*exprtree.Expr{e.Inverse(), exprtree.Sym(e.Frame.Parameter)}, e.Assumptions().Conditions...)
	for _, v := range e.Variants {
		formulas = append(formulas, v.Reading)
	}
	if e.Definition != nil {
		formulas = append(formulas, e.Definition)
	}
	free := func(names ...string) string {
		for _, name := range names {
			isTaken := false
			for n := range exprtree.Join(exprtree.Add, formulas...).All() {
				stem, _, _ := strings.Cut(n.Name(), "_")
				isTaken = isTaken || strings.TrimRight(stem, "'") == name
			}
			if !isTaken {
				return name
			}
		}
		return exprtree.Fresh(names[0], formulas...)
	}
	return letters{free("f", "F", "phi", "Phi"), free("g", "G", "psi", "Psi"), free("r", "R", "rho", "Delta"), free("I", "J", "K", "H")}
}

// function returns a named function at the time.
func (p *derivePages) function(name string) *exprtree.Expr {
	return exprtree.Named(exprtree.Apply, name, exprtree.Sym(p.Frame.Time))
}

func subscripted(letter string, n int) string { return letter + "_" + strconv.Itoa(n) }

// primed returns a derivative of a named function at a point, which is set as f′(0).
func primed(name string, order int, at *exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.Diff, "x", exprtree.Named(exprtree.Apply, name, exprtree.Sym("x")), exprtree.Int(order), at)
}

func (p *derivePages) laplace(f *exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.Laplace, p.Frame.Time, f, exprtree.Sym(p.Frame.Frequency))
}

// equation displays formulas with = between them. One that repeats the one before is left out.
func equation(members ...*exprtree.Expr) (line markup.Display) {
	for i, member := range slices.CompactFunc(slices.Clone(members), (*exprtree.Expr).Same) {
		if i > 0 {
			line = append(line, markup.Text(" = "))
		}
		line = append(line, markup.Formula(member))
	}
	return line
}

func equals(left, right *exprtree.Expr) markup.Inline {
	return markup.Formula(exprtree.New(exprtree.Equal, left, right))
}

// listed joins the parts of a sentence with commas and a last "and".
func listed(parts []markup.Inline) (line markup.Paragraph) {
	for i, part := range parts {
		if i > 0 {
			line = append(line, markup.Text(separator(len(parts)-1-i, " and ", ", ")))
		}
		line = append(line, part)
	}
	return line
}

// provided returns ", if a != b" for what the prover added to some identities, or "".
func provided(proved ...*evidence.Identity) markup.Text {
	var all []string
	for _, id := range proved {
		for i := 0; id != nil && i < len(id.Provisos); i++ {
			if !slices.Contains(all, id.Provisos[i]) {
				all = append(all, id.Provisos[i])
			}
		}
	}
	return markup.Text(wording.Proviso(all))
}

// A proofWriter numbers the steps of a proof.
type proofWriter struct {
	*derivePages
	blocks []markup.Block
	steps  int
	cores  []shownCore
}

// step opens a numbered step with its title, and the start of its text.
func (w *proofWriter) step(title string, text ...markup.Inline) {
	w.steps++
	w.say(append(markup.Paragraph{markup.Strong(fmt.Sprintf("%d. %s.", w.steps, title)), markup.Text(" ")}, text...)...)
}

func (w *proofWriter) say(text ...markup.Inline) { w.blocks = append(w.blocks, markup.Paragraph(text)) }

func (w *proofWriter) show(members ...*exprtree.Expr) {
	w.blocks = append(w.blocks, equation(members...))
}

// proof returns that of the derived formula, and of what is said about the variants with the given indices.
func (p *derivePages) proof(variants ...int) []markup.Block {
	w := &proofWriter{derivePages: p}
	w.theorem()
	for _, i := range variants {
		w.argument(i)
	}
	if w.steps == 0 {
		return nil
	}
	lead := "Each equation here was proved by exact algebra when this report was written, and can be checked on paper."
	if conventions := p.conventions(variants); len(conventions) > 0 {
		lead += " " + sentence(strings.Join(conventions, "; "))
	}
	return append([]markup.Block{markup.Heading{Level: 2, Text: "Proof"}, markup.Words(lead)}, w.blocks...)
}

// conventions returns those on which the reading of some variants rests.
func (p *derivePages) conventions(variants []int) (notes []string) {
	for _, i := range variants {
		for _, note := range p.Variants[i].General.Notes {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

func (w *proofWriter) theorem() {
	th, f := w.Theorem, w.function(w.letters.derived)
	switch {
	case w.General == nil:
		return
	case len(th.Integrals) > 0:
		w.integrals()
	case w.FromDefinition:
	case len(th.Terms) > 0:
		w.terms()
	case th.Forward != nil:
		w.step("The transform", markup.Text("The prover shows this as a whole, and found no way to part it into terms"), provided(th.Forward), markup.Text(":"))
		w.show(w.laplace(f), th.Forward.Right)
		w.say(w.uniqueness()...)
	default:
		w.step("The transform", markup.Text("The prover found "), markup.Formula(f), markup.Text(" by inverting the transform. It was not transformed back, so this step cannot be checked on paper."))
	}
	w.definition()
}

func (w *proofWriter) uniqueness() markup.Paragraph {
	return markup.Paragraph{
		markup.Text("A transform has only one inverse that is continuous between its jumps (Lerch's theorem), so that is "), markup.Formula(w.function(w.letters.derived)), markup.Text("."),
	}
}

// integrals shows the function as an iterated integral, and works that out.
func (w *proofWriter) integrals() {
	th, t := w.Theorem, exprtree.Sym(w.Frame.Time)
	name := func(n int) string { return subscripted(w.letters.integral, n) }
	last := th.Times(w.function(name(len(th.Integrals))))
	first := th.Integrals[0].Derivative.Right
	var names []markup.Inline
	for n := range th.Integrals {
		names = append(names, markup.Formula(exprtree.Sym(name(n+1))))
	}
	let := slices.Concat(markup.Words("Let "), listed(names), markup.Words(separator(len(names)-1, " be its integral from 0.", " each be the integral from 0 of the one before.")))
	if th.Density == nil {
		w.step("The definition", markup.Text("Start from its innermost integrand:"))
		w.show(w.function(name(0)), first)
		w.say(append(let, markup.Text(" The function is then "), markup.Formula(last), markup.Text("."))...)
	} else {
		w.step("The transform", markup.Text("Start from "+w.Density), provided(th.Density), markup.Text(":"))
		w.blocks = append(w.blocks, slices.Concat(equation(w.function(name(0)), first), markup.Display{markup.Text(", with ")}, equation(w.laplace(w.function(name(0))), th.Density.Right)))
		w.say(slices.Concat(let, markup.Paragraph{
			markup.Text(" That divides a transform by "), markup.Formula(exprtree.Sym(w.Frame.Frequency)),
			markup.Text(", so "), markup.Formula(last), markup.Text(" has the transform "), markup.Formula(th.Divided.Left),
			markup.Text(", which is the given one. A transform has only one continuous inverse (Lerch's theorem), so it remains to find "), markup.Formula(last), markup.Text("."),
		})...)
	}
	w.step(separator(len(th.Integrals)-1, "The integral", "The integrals"), markup.Text("In closed form,"))
	var derivatives []markup.Inline
	var starts []*exprtree.Expr
	checked := []*evidence.Identity{th.Total}
	for n, step := range th.Integrals {
		w.show(w.function(name(n+1)), step.Integral.Right)
		derivatives = append(derivatives, equals(primed(name(n+1), 1, t), w.function(name(n))))
		starts = append(starts, exprtree.Named(exprtree.Apply, name(n+1), exprtree.Int(0)))
		checked = append(checked, &step.Derivative, &step.Start)
	}
	w.say(slices.Concat(markup.Words("To check, differentiate term by term, and shift the index of any sum that results: "), listed(derivatives), markup.Paragraph{
		markup.Text(". At the start, "), markup.Formula(exprtree.New(exprtree.Equal, append(starts, exprtree.Int(0))...)),
		markup.Text(". So "), equals(last, w.function(w.letters.derived)), provided(checked...), markup.Text("."),
	})...)
}

// terms transforms the derived formula back.
func (w *proofWriter) terms() {
	th := w.Theorem
	w.step("The transform", markup.Text("Transform the right formula term by term, for large "), markup.Formula(exprtree.Sym(w.Frame.Frequency)), markup.Text(":"))
	hint := ""
	for _, term := range th.Terms {
		members := []*exprtree.Expr{term.Transform.Left, term.Transform.Right}
		if term.Summands != nil {
			members = slices.Insert(members, 1, term.Summands.Left)
			hint = w.forEvery("The closed form of a sum follows by induction on ")
		}
		w.show(members...)
	}
	if hint != "" {
		hint += ". "
	}
	w.say(slices.Concat(markup.Paragraph{markup.Text(hint + separator(len(th.Terms)-1, "The result is", "The results add up to") + " the given transform, "), markup.Formula(th.Added.Right), markup.Text(". ")}, w.uniqueness())...)
}

// definition ties the problem's definition in time to the derived formula.
func (w *proofWriter) definition() {
	th := w.Theorem
	switch {
	case w.Definition == nil, w.FromDefinition && len(th.Integrals) > 0:
	case th.Defined == nil:
		w.step("The definition", markup.Text("It is not proved to give the right formula"+w.forEvery(" for every ")+"."))
	case th.Accumulated != nil:
		w.step("The definition", markup.Text("It is an integral from 0. It gives the right formula, since that has "),
			equals(exprtree.Named(exprtree.Apply, w.letters.derived, exprtree.Int(0)), exprtree.Int(0)), provided(&th.Accumulated.Derivative), markup.Text(" and"))
		w.show(primed(w.letters.derived, 1, exprtree.Sym(w.Frame.Time)), th.Accumulated.Derivative.Right)
		w.series(th.Defined.Series)
	default:
		w.step("The definition", markup.Text("It gives the right formula"), provided(&th.Defined.Whole), markup.Text(". "))
		w.equality(*th.Defined)
	}
}

const stepsTitle = "The prover's own steps"

// proverSteps folds away what the prover checked for the derived formula, and for each variant or its repair.
func (p *derivePages) proverSteps() (blocks []markup.Block) {
	if statement := p.Theorem.Statement(); statement != nil {
		blocks = FoldedProof("The right formula", statement.Proof.Steps)
	}
	for _, v := range p.Variants {
		if title := "The formula “" + v.Name + "”"; v.General.Proof != nil {
			blocks = append(blocks, FoldedProof(title, v.General.Proof.Steps)...)
		} else if len(v.General.Repairs) > 0 {
			blocks = append(blocks, FoldedProof(title+" as repaired", v.General.Repairs[0].Steps)...)
		}
	}
	return blocks
}
