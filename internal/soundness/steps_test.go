package soundness

import (
	"flag"
	"testing"

	"example.org/verify/identities"
)

var stepClaims = flag.Int("steps", 200, "how many claims about floors, cases and unknown sequences to construct")

// rounded returns an argument for a floor: one with integer values, or else any.
func (r maker) rounded(whole bool) string {
	if whole {
		return fill(r.pick("n", "n-$1*m", "$2*n+$1", "(n^2)", "n*m", "floor(x)", "ceiling(a/$2)", "$1-n"), r.small(), r.count())
	}
	return fill(r.pick("x", "$2*x", "x/$2", "x+a", "$1-x", "x+n/2", "n/m", "x/n", "x+1/3", "(x^2)", "a*x", "sqrt(n)"), r.small(), r.count())
}

// floors returns a law of floors or remainders.
func (r maker) floors() claim {
	x, k, d := r.rounded(false), r.rounded(true), r.pick("2", "3", "5", "m")
	return []claim{
		both("floor($1+$2)", "floor($1)+$2", x, k),
		both("floor(2*$1)", "floor($1)+floor($1+1/2)", x),
		both("floor(floor($1)/$2)", "floor($1/$2)", x, d),
		both("ceiling($1/$2)", "floor(($1+$2-1)/$2)", k, d),
		both("$1", "floor($1/2)+ceiling($1/2)", k),
		both("mod($1+$2*$3,$3)", "$1-$3*floor($1/$3)", x, k, d),
		both("frac($1)+frac(-$1)", "ceiling($1)-floor($1)", x),
		both("sum(floor((k+$1)/2),k,0,n)", "floor(((n+$1)^2)/4)-floor((($1-1)^2)/4)", r.small()),
		both("sum(k,k,1,floor($1/$2))", "floor($1/$2)*floor($1/$2+1)/2", r.pick("n", "n+m", "2*n+1"), d),
		both("integrate(floor(u+$1)*$2,u,0,n)", "sum((k+$1)*$2,k,0,n-1)", r.small(), r.pick("1", "a")),
		both("sum(kronecker_delta(k,$1)*f(k),k,0,n+m+3)", "f($1)", r.pick("n", "m+1", "2")),
	}[r.IntN(11)]
}

// termwise returns a law that holds for each term of a sum or a product of an unknown sequence.
func (r maker) termwise() claim {
	u, v := r.pick("f(k)", "f(k+1)", "(f(k)^2)", "2*f(k)"), r.pick("f(k+2)", "(1+f(k))", "k", "3", "(2^k)")
	return []claim{
		both("product($1*$2,k,1,n)", "product($1,k,1,n)*product($2,k,1,n)", u, v),
		both("product($1/$2,k,1,n)*product($2,k,1,n)", "product($1,k,1,n)", u, v),
		both("product(f(k),k,1,n+1)", "f(1)*product(f(k+1),k,1,n)"),
		both("sum(log($1*($2^2)),k,1,n)", "sum(log($1),k,1,n)+2*sum(log(abs($2)),k,1,n)", u, v),
		both("log(product($1*exp($2),k,1,n))", "sum(log($1)+$2,k,1,n)", u, v),
		both("sum(max($1,$2),k,1,n)", "sum($1+$2-min($1,$2),k,1,n)", u, v),
		both("sum(abs($1-$2),k,1,n)", "sum(2*max($2-$1,0)+$1-$2,k,1,n)", u, v),
	}[r.IntN(7)]
}

func TestConstructedSteps(t *testing.T) {
	total := construct(t, *stepClaims, maker.floors, maker.floors, maker.termwise)
	if proved := total.count(func(r row) bool { return r.isTrue() && r.verdict == identities.Proved.String() }); 100*(proved+1) < 80*total.count(row.isTrue) {
		t.Errorf("only %d of %d true claims are proved", proved, total.count(row.isTrue))
	}
}
