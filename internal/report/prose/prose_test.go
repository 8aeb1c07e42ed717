package prose

import "testing"

func TestTheFormulasOfAMessageAreFound(t *testing.T) {
	for message, want := range map[string]string{
		"a sum whose upper bound is below its lower bound is 0": "a sum whose upper bound is below its lower bound is 0",
		"only the right side has a, lambda; it is a guess":      `only the right side has $a$, $\lambda$; it is a guess`,
		"a stands on one side only":                             "$a$ stands on one side only",
		"with tildef(s) = lambda/(s + lambda) (line 14)":        `with $\tilde{f}(s) = \frac{\lambda}{s + \lambda}$ (line 14)`,
		"det(transpose(X)) != 0":                                `$\det(X^{\top}) \ne 0$`,
		"only the left side has Deltax":                         `only the left side has $\Delta x$`,
		"n integer >= 1":                                        "$n$ integer >= 1",
		"X ~ Poisson(lambda*t)":                                 `$X \sim \mathrm{Poisson}(\lambda t)$`,
		"it holds for a > 0, s != 1, but not at a=-1":           `it holds for $a > 0$, $s \ne 1$, but not at $a = -1$`,
		"E[frac((λt)^ne^(-λt))(n!)] is unknown":                 `$E\left[\frac{(\lambda t)^{n}e^{-\lambda t}}{n!}\right]$ is unknown`,
		`"% verify: let barx[k] = …" would settle it`:           `"% verify: let \bar{x}_{k} = …" would settle it`,
		`this "(" is never closed; the dots are lost`:           `this "(" is never closed; the dots are lost`,
		`unknown macro \L; a \newcommand{\L}{…} would`:          `unknown macro \L; a \newcommand{\L}{…} would`,
		"skipped, as notes/a_b.txt:3:1 asks":                    "skipped, as notes/a_b.txt:3:1 asks",
	} {
		if got := Read(message).String(); got != want {
			t.Errorf("%s\n got %s\nwant %s", message, got, want)
		}
	}
}

func TestATerminalGetsLaTeXOnlyForOurOwnSpellings(t *testing.T) {
	const message, want = "with tildef(s) = 1/s (line 2) and with g(s) = 1/s", `with $\tilde{f}(s) = \frac{1}{s}$ (line 2) and with g(s) = 1/s`
	if got := Legible(message); got != want {
		t.Errorf("got %s", got)
	}
}

func TestQuotedLaTeXStaysAsItIs(t *testing.T) {
	const message = `with \ell(\vec{w}) = \sum\limits_{i=1}^N \left[y_i(\vec{w}\cdot\vec{x}_i)-\log(1+\exp(\vec{w}\cdot\vec{x}_i))\right] (line 17)`
	if got := Legible(message); got != message {
		t.Errorf("got %s", got)
	}
}
