package typeset

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/precedence"
)

// matrixOperator sets a node of linear algebra.
func (t typesetter) matrixOperator(e node) string {
	x := e.Arg(0)
	var label string // the second argument, which a norm and a gradient have as a subscript
	if o := function.MatrixOperatorOf(e); len(e.Args()) == 2 && (o == function.Norm || o == function.Gradient) {
		label = t.set(e.Arg(1))
	}
	norm := func(label string) string {
		bar := t.mark(sign{`\Vert`, "‖"})
		return t.scripts(t.row(bar, t.set(x), bar), label, "")
	}
	switch function.MatrixOperatorOf(e) {
	case function.Transpose:
		return t.scripts(t.at(precedence.Atom, x), "", t.mark(sign{`\top`, "⊤"}))
	case function.Entry:
		return t.scripts(t.fence("(", ")", t.set(x), tall(x)), t.list(commaSign, e.Args()[1:]), "")
	case function.Trace:
		return t.row(t.upright("tr"), t.bracketed(x))
	case function.Inner:
		return t.row(t.mark(sign{`\langle`, "⟨"}), t.list(commaSign, e.Args()), t.mark(sign{`\rangle`, "⟩"}))
	case function.Cross:
		return t.fence("(", ")", t.row(t.at(precedence.Power, x), t.mark(sign{` \times `, "×"}), t.at(precedence.Power, e.Arg(1))), tall(e))
	case function.Norm, function.AnyNorm:
		return norm(label)
	case function.Frobenius:
		return norm(t.letter("F"))
	case function.Gradient:
		nabla := t.scripts(t.mark(sign{`\nabla`, "∇"}), label, "")
		return t.fence("(", ")", t.row(nabla, t.bracketed(x)), tall(e))
	case function.Matrix:
		rows := make([][]string, len(e.Args()))
		for i, row := range e.Args() {
			for _, entry := range row.Args() {
				rows[i] = append(rows[i], t.set(entry))
			}
		}
		return t.matrix(rows)
	}
	return t.row(t.upright(e.Name()), t.fence("(", ")", t.list(commaSign, e.Args()), tall(e)))
}

// isTranspose reports whether a node is set with a superscript, as a power is.
func isTranspose(e *exprtree.Expr) bool { return function.MatrixOperatorOf(e) == function.Transpose }

func (latex) matrix(rows [][]string) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.Join(row, " & ")
	}
	return `\begin{pmatrix} ` + strings.Join(lines, ` \cr `) + ` \end{pmatrix}`
}

func (m mathML) matrix(rows [][]string) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = element("mtr", "", "<mtd>"+strings.Join(row, "</mtd><mtd>")+"</mtd>")
	}
	return m.fence("(", ")", element("mtable", "", lines...), true)
}
