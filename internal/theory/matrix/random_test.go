package matrix_test

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/matrix/entry"
	"example.org/verify/internal/theory/matrix/normal"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/series"
)

var (
	claims = flag.Int("claims", 200, "how many random claims to try")
	first  = flag.Int("first", 0, "the seed of the first claim")
)

const randomFacts = "A, B, C, X, Y matrix; S symmetric; K skew; P positive definite; Q orthogonal; H symmetric idempotent; D, F diagonal; " +
	"u, v, w, z vector; n integer>=1"

// A generator writes two spellings of one value. Where it slips, the second has a typical mistake, which may or may not change the value.
type generator struct {
	*rand.Rand
	maySlip, slipped bool
}

// A pair is a formula in two spellings.
type pair [2]string

// A law gives a left side, a right side, and wrong right sides. $1, $2 and $3 stand for operands of the kinds that it lists:
// m for a square matrix, x for a column and s for a scalar. X is oblong, and Y has the size of its transpose.
type law struct{ operands, text string }

var laws = map[byte][]law{
	'm': {
		{"mm", "$1 + $2 | $2 + $1 | $1 - $2"},
		{"mm", "$1*$2 | $1*$2 | $2*$1"},
		{"mm", "transpose($1*$2) | transpose($2)*transpose($1) | transpose($1)*transpose($2)"},
		{"mm", "($1*$2)^(-1) | $2^(-1)*$1^(-1) | $1^(-1)*$2^(-1)"},
		{"m", "transpose($1^(-1)) | transpose($1)^(-1) | $1^(-1)"},
		{"mmm", "$1*($2 + $3) | $1*$2 + $1*$3 | $1*$2 + $3*$1"},
		{"mm", "($1 + $2)^2 | $1^2 + $1*$2 + $2*$1 + $2^2 | $1^2 + 2*$1*$2 + $2^2"},
		{"mm", "$1^(-1) - $2^(-1) | $1^(-1)*($2 - $1)*$2^(-1) | $1^(-1)*($1 - $2)*$2^(-1)"},
		{"sm", "$1*$2 | $2*$1 | $1^2*$2"},
		{"xx", "transpose($1*transpose($2)) | $2*transpose($1) | $1*transpose($2)"},
		{"m", "($1 + X*Y)^(-1) | $1^(-1) - $1^(-1)*X*(I + Y*$1^(-1)*X)^(-1)*Y*$1^(-1) | $1^(-1) - $1^(-1)*X*(I - Y*$1^(-1)*X)^(-1)*Y*$1^(-1)"},
		{"", "X*(c*I + Y*X)^(-1)*Y | I - c*(c*I + X*Y)^(-1) | I - (c*I + X*Y)^(-1) | I"},
		{"", "(X*(transpose(X)*X)^(-1)*transpose(X))^2 | X*(transpose(X)*X)^(-1)*transpose(X) | I"},
		{"mxx", "($1 + $2*transpose($3))^(-1) | $1^(-1) - $1^(-1)*$2*transpose($3)*$1^(-1)/(1 + transpose($3)*$1^(-1)*$2) | " +
			"$1^(-1) - $1^(-1)*$2*transpose($3)*$1^(-1)/(1 + transpose($2)*$1^(-1)*$3)"},
		{"m", "$1^(n + 1) | $1*$1^n | $1^n"},
		{"m", "gradient(trace($1*C), C) | transpose($1) | $1"},
		{"mm", "diff(($1 + t*$2)^(-1), t) | -($1 + t*$2)^(-1)*$2*($1 + t*$2)^(-1) | -($1 + t*$2)^(-2)*$2"},
		{"x", "sum((w[i] - $1)*transpose(w[i]), i, 1, n) | sum(w[j]*transpose(w[j]), j, 1, n) - $1*transpose(sum(w[j], j, 1, n)) | " +
			"sum(w[j]*transpose(w[j]), j, 1, n) - sum(w[j], j, 1, n)*transpose($1)"},
		{"", "transpose(Q)*Q*H*D*F*transpose(S)*transpose(K) | -H^2*F*D*S*K | H*F*D*S*K | -H*S*F*D*K"},
	},
	'x': {
		{"mx", "$1*$2 | transpose(transpose($2)*transpose($1)) | transpose($1)*$2"},
		{"xx", "$1 - $2 | -($2 - $1) | $2 - $1"},
		{"xxx", "($1*transpose($2))*$3 | inner($3, $2)*$1 | inner($1, $2)*$3"},
		{"mx", "gradient(transpose(z)*$1*z + transpose($2)*z, z) | ($1 + transpose($1))*z + $2 | 2*$1*z + $2"},
		{"x", "sum(w[i]*inner(w[i], $1), i, 1, n) | sum(w[j]*transpose(w[j]), j, 1, n)*$1 | sum(w[j], j, 1, n)*inner(sum(w[j], j, 1, n), $1)"},
	},
	's': {
		{"mm", "trace($1*$2) | trace($2*$1) | trace($1)*trace($2) | trace($1*transpose($2))"},
		{"mmm", "trace($1*$2*$3) | trace($3*$1*$2) | trace($2*$1*$3)"},
		{"mm", "det($1*$2) | det($2)*det(transpose($1)) | det($1) + det($2)"},
		{"m", "det($1^(-1)) | 1/det($1) | -det($1)"},
		{"m", "det($1 + X*Y) | det($1)*det(I + Y*$1^(-1)*X) | det($1)*det(I + Y*$1*X)"},
		{"", "det(I + X*Y) | det(I + Y*X) | 1 + det(X*Y)"},
		{"", "det(X*Y)*trace(X*Y) | det(X*Y)*trace(Y*X) | det(Y*X)*trace(Y*X)"},
		{"mxx", "det($1 + $2*transpose($3)) | det($1)*(1 + transpose($3)*$1^(-1)*$2) | det($1)*(1 + transpose($3)*$1*$2)"},
		{"mxx", "transpose($2)*$1*$3 | trace($1*$3*transpose($2)) | transpose($3)*$1*$2"},
		{"xx", "norm($1 + $2)^2 | norm($1)^2 + 2*inner($1, $2) + norm($2)^2 | norm($1)^2 + norm($2)^2"},
		{"mmm", "det([[$1, $2], [$3, B]]) | det($1)*det(B - $3*$1^(-1)*$2) | det($1)*det(B - $2*$1^(-1)*$3)"},
		{"ss", "$1*$2 | $2*$1 | $1 + $2"},
	},
}

var leaves = map[byte][]string{'m': strings.Fields("A B A B S K P Q H D F"), 'x': {"u", "v"}, 's': {"c", "2", "3"}}

func (g *generator) pair(kind byte, depth int) pair {
	if depth == 0 {
		leaf := leaves[kind][g.IntN(len(leaves[kind]))]
		return pair{leaf, leaf}
	}
	l := laws[kind][g.IntN(len(laws[kind]))]
	sides := strings.Split(l.text, " | ")
	p := pair{sides[0], sides[1]}
	if g.maySlip && !g.slipped && g.IntN(2) == 0 {
		p[1], g.slipped = sides[2+g.IntN(len(sides)-2)], true
	}
	for i := range len(l.operands) {
		below := g.IntN(depth)
		if strings.Contains(l.text, "gradient") || strings.Contains(l.text, "diff") { // the operands are constants
			below = 0
		}
		operand := g.pair(l.operands[i], below)
		for side := range p {
			p[side] = strings.ReplaceAll(p[side], fmt.Sprintf("$%d", i+1), "("+operand[side]+")")
		}
	}
	return p
}

// TestRandomClaims holds each half of the theory against what is known of a claim: the evaluator must refute none that is true by
// construction, and the normal form, on its own, must prove none that the evaluator refutes.
func TestRandomClaims(t *testing.T) {
	ctx, counts := context.Background(), map[string]int{}
	for seed := *first; seed < *first+*claims; seed++ {
		g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), maySlip: seed%2 == 1}
		p := g.pair("mmxs"[g.IntN(4)], 1+g.IntN(3))
		e := equation(t, p[0]+" = "+p[1], randomFacts)
		found, err := matrix.Compare(ctx, e, limits.AuditWork)
		if err != nil || found.Outcome == series.Unequal && !g.slipped {
			t.Errorf("seed %d: %s = %s: refuted, or %v", seed, p[0], p[1], err)
		}
		counts[map[bool]string{false: "true", true: "slipped"}[g.slipped]+" and "+cmp.Or(verdicts[found.Outcome], "undecided")]++
		c, err := term.Read(e.Left, e.Right, withIdentity(e.Domain), term.Convention{})
		if err != nil || !g.slipped || entry.Search(ctx, limits.NewMeter(ctx, limits.Work), c, 20).Witness == nil {
			continue
		}
		if _, err := normal.Prove(ctx, limits.NewMeter(ctx, limits.AuditWork/4), c); err == nil || errors.Is(err, bug.Err) || found.Outcome == series.Equal {
			t.Errorf("seed %d: %s = %s has a witness, but is proved (%v)", seed, p[0], p[1], err)
		}
	}
	t.Log(counts)
	if decided := counts["true and proved"] + counts["slipped and proved"] + counts["slipped and refuted"]; 10*decided < 9**claims {
		t.Errorf("only %d of %d claims are decided", decided, *claims)
	}
}

var verdicts = map[series.Outcome]string{series.Equal: "proved", series.Unequal: "refuted"}
