package parser_test

import (
	"strings"
	"testing"

	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/typeset"
)

func TestMatrixReadings(t *testing.T) {
	opts := parser.Options{Matrices: map[string]sorts.Sort{"A": sorts.Matrix, "B": sorts.Matrix, "x": sorts.Vector, "y": sorts.Vector}}
	for _, c := range [][2]string{
		{`A^T B^\top A^{\mathsf T} B^{\mathrm{T}} A^\intercal B'`, "transpose(A)*transpose(B)*transpose(A)*transpose(B)*transpose(A)*transpose(B)"},
		{`A^T*(A*B)'*A.T*A^-T`, "transpose(A)*transpose(A*B)*transpose(A)*transpose(A)^(-1)"},
		{`A^{-T} (A^T)^{-1}(x+y)`, "transpose(A)^(-1)*transpose(A)^(-1)*(x + y)"},
		{`x'(A+B)x + x^T_1 x'_{2}`, "transpose(x)*(A + B)*x + transpose(x_1)*transpose(x_2)"},
		{`c^T + a'`, "c^T + a'"},
		{`\det A B + |A| + \operatorname{tr}[AB]`, "det(A*B) + abs(A) + trace(A*B)"},
		{`\langle x, Ay \rangle + 2x \cdot y + x^T \cdot y`, "inner(x, A*y) + inner(2*x, y) + transpose(x)*y"},
		{`\vec a \cdot \vec b \times \vec c`, "inner(veca, cross(vecb, vecc))"},
		{`\|x - \|y\| x\|_2^2 + \left\| A \right\|_F + \lVert x \rVert`, "norm(x - norm(y)*x, 2)^2 + frobenius(A) + norm(x)"},
		{`||x||^2`, "norm(x)^2"},
		{`\hat{\mathbf{z}} + \mathbf{\hat z} + \mathbf{C^T z_1} + \mathbf{P}\mathbf{0}`, "hatbfz + hatbfz + transpose(bfC)*bfz_1 + bfP*0"},
		{`\begin{bmatrix} 1 & a \\ 0 & 1 \\ \end{bmatrix}`, "[[1, a], [0, 1]]"},
		{`\left(\begin{array}{c|c} A & B \\ \hline 0 & I \end{array}\right)`, "[[A, B], [0, I]]"},
		{`\begin{vmatrix} a & b \\ c & d \end{vmatrix}`, "det([[a, b], [c, d]])"},
		{`Matrix([1, 2]) + (1, 2)^T + eye(2)*inv(diag(1, 2))*[3, 4]`, "[[1], [2]] + transpose([[1, 2]]) + I_2*[[1, 0], [0, 2]]^(-1)*[[3], [4]]"},
		{`\nabla_x (x^T A x) + \frac{\partial x^T y}{\partial x}`, "gradient(transpose(x)*A*x, x) + diff(transpose(x)*y, x)"},
		{`\sum_{i=1}^n x_i x_i^T`, "sum(x[i]*transpose(x[i]), i, 1, n)"},
		{`[[1, 2], [3]]`, "error: row 2 of this matrix has length 1"},
		{`\begin{pmatrix} 1 & \cdots & n \end{pmatrix}`, "error: each of its entries"},
		{`A^*\,x`, "error: conjugate transpose"},
	} {
		read, err := parser.Parse(c[0], opts)
		if message, ok := strings.CutPrefix(c[1], "error: "); ok {
			if err == nil || !strings.Contains(err.Error(), message) {
				t.Errorf("%s: got %v, want an error with %q", c[0], err, message)
			}
			continue
		}
		if err != nil || read.Expr.String() != c[1] {
			t.Errorf("%s: read as %v (%v), want %s", c[0], read.Expr, err, c[1])
			continue
		}
		for _, text := range []string{c[1], typeset.LaTeX(read.Expr)} {
			if again, err := parser.Parse(text, opts); err != nil || !again.Expr.Same(read.Expr) {
				t.Errorf("%s is read back as %v (%v)", text, again.Expr, err)
			}
		}
	}
}

func TestDocumentReadsMatricesOnlyWithSorts(t *testing.T) {
	const text = `A^\top \|x\|`
	if read, err := parser.Parse(text, parser.Options{Document: true}); err == nil {
		t.Errorf("without sorts it is read as %v", read.Expr)
	}
	read, err := parser.Parse(text, parser.Options{Document: true, Matrices: map[string]sorts.Sort{}})
	if err != nil || read.Expr.String() != "transpose(A)*anynorm(x)" {
		t.Errorf("with sorts it is read as %v (%v)", read.Expr, err)
	}
}
