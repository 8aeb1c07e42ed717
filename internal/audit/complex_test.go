package audit

import "testing"

func TestConjugatesAndRealParts(t *testing.T) {
	checkVerdicts(t, `Let $w$ be a complex number. Then
\[ w + \bar w = 2 \mathrm{Re}(w) \] % want: proved
\[ |w|^2 = w \bar w \] % want: proved
\[ |w + 1|^2 = |w|^2 - 2 \mathrm{Re}(w) + 1 \] % want: suspect
\[ |w|^2 = w^2 \] % want: undecided`, false)
}

func TestALetterIsSpecialInOneSection(t *testing.T) {
	checkVerdicts(t, `\section{Sums}
Let $\psi$ be the digamma function.
\[ y = \psi(3) - \psi(2) = \frac12 \] % want: given proved
\section{Waves}
\[ z = 2 \psi(2) = \psi(1) + \psi(3) \] % want: given undecided`, false)
}
