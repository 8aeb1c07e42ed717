package audit

import "testing"

func TestASubscriptBesideANumberIsALabel(t *testing.T) {
	report := auditText(t, "a.tex", `\begin{theorem} Then \[ b_{nk} = b_{0k} + y_k \] \end{theorem}
\begin{proof} We have \[ \sum_{k=1}^m b_{0k} y_k = c \] and hence \[ b_{nk} = b_{0k} + y_k \] \end{proof}`)
	for s := range Steps(report) {
		if s.Failed() || s.Suspect != "" {
			t.Errorf("%s is %s: %s", s.Place, verdictOf(s), s.Reason)
		}
	}
}

func TestTheTraceOfTheIdentityHasAnySize(t *testing.T) {
	checkVerdicts(t, `Let $S$ and $C$ be invertible matrices.
\[ w = \mathrm{tr}(S^{-1} S) + \mathrm{tr}(C^{-1} S) = \mathrm{tr}(I_n) + \mathrm{tr}(C^{-1} S) \] % want: given undecided`, false)
}
