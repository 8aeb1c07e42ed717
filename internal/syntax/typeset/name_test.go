package typeset

import (
	"testing"

	"example.org/verify/exprtree"
)

func TestTheMarksOfANameAreSetAsTheyWereWritten(t *testing.T) {
	sym, i, k := exprtree.Sym, exprtree.Sym("i"), exprtree.Sym("k")
	term := func(name string, indices ...node) node { return exprtree.Named(exprtree.Index, name, indices...) }
	for want, e := range map[string]node{
		`x^{*}`:                  sym("x_star"),
		`x_{1}^{*}`:              sym("x_1star"),
		`{x^{*}}^{2}`:            exprtree.New(exprtree.Pow, sym("x_star"), exprtree.Int(2)),
		`C_{i}^{*}`:              term("C_star", i),
		`x_{i}^{(k)}`:            term("x_sup", i, k),
		`x_{i}'`:                 term("x'", i),
		`\bar{y}_{i\bullet }`:    term("bary_xo", i),
		`v_{\mathit{max}, i}`:    term("v_maxx", i),
		`v_{i, \mathit{net}}`:    term("v_xnet", i),
		`\Delta t`:               sym("Deltat"),
		`f_{X, Y}`:               sym("f_XcY"),
		`f_{X + Y}`:              sym("f_XplusY"),
		`t_{1/2}`:                sym("t_1over2"),
		`u_{\infty}`:             sym("u_infty"),
		`k_{\mathit{act}}`:       sym("k_act"),
		`k_{\mathit{recovered}}`: sym("k_recovered"),
		`n_{A \cap B}`:           sym("n_AcapB"),
		`B_{\bar{c}}`:            sym("B_barc"),
		`r^{(k)}`:                term("r_sup", k),
		`\vert S\vert`:           sym("card_S"),

		`\sum_{i} x_{i}`:                              exprtree.Named(exprtree.Sum, "i", term("x", i), sym("index_lo"), sym("index_hi")),
		`\sum_{k \in S} x_{k}`:                        exprtree.Named(exprtree.Sum, "k", term("x", term("elem_S", k)), exprtree.Int(1), sym("card_S")),
		`\sum_{k=1}^{\vert S\vert} x_{k, S_{k}}`:      exprtree.Named(exprtree.Sum, "k", term("x", k, term("elem_S", k)), exprtree.Int(1), sym("card_S")),
		`(\pm 1)`:                                     exprtree.New(exprtree.Cases, exprtree.New(exprtree.Less, exprtree.Int(0), sym("pm_sign")), exprtree.Int(1), exprtree.Int(-1)),
		`E[\nabla f(X\otimes X)]`:                     exprtree.Named(exprtree.Opaque, "E[nablaf(XotimesX)]"),
		`\mathcal{L}\left\lbrace B(t)=j\right\rbrace`: exprtree.Named(exprtree.Opaque, "laplace(B(t)=j)"),
	} {
		if got := LaTeX(e); got != want {
			t.Errorf("%v: got %s, want %s", e, got, want)
		}
	}
}
