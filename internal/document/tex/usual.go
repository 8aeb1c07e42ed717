package tex

import (
	"slices"
	"strings"

	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// usual returns the meaning that a macro has by convention, or "". What follows it may tell.
func usual(name string, next engine.Token) string {
	switch name {
	case "dd", "d", "diff", "dif", "ud", "rmd", "drm", "wrt", "dee", "der", "odif":
		return `\,d`
	case "dx", "dy", "dz", "dt", "du", "dv":
		if !next.Is("{") && !next.Is("[") {
			return `\,d` + name[1:]
		}
	case "1", "one", "ind", "Ind", "indic", "indicator", "bbone":
		return `\mathbb{1}`
	case "floor":
		return `\lfloor #1\rfloor`
	case "ceil":
		return `\lceil #1\rceil`
	case "e", "ee", "me", "rme", "euler":
		return "e"
	case "E", "EE", "Ex", "expect":
		return `\mathrm{E}`
	case "P", "PP", "Pb", "Prob", "prob", "pr":
		return `\mathrm{P}`
	case "V", "Var", "var":
		return `\mathrm{Var}`
	case "Cov", "cov":
		return `\mathrm{Cov}`
	case "L", "Lap", "lap", "laplace", "Laplace":
		if next.Calls("{") || next.Calls("left") || name != "L" {
			return `\mathcal{L}`
		}
	case "N", "Z", "Q", "R", "C":
		return `\mathbb{` + name + "}"
	case "abs":
		return `\left|#1\right|`
	case "norm":
		if next.Is("{") {
			return `\left\|#1\right\|`
		}
	case "transpose", "transp", "trans", "tran", "TRANS", "trp":
		if !next.Is("{") {
			return `^\top`
		}
	case "tr", "Tr", "trace", "Trace":
		return `\operatorname{tr}`
	case "argmin", "argmax":
		return `\operatorname{` + name + "}"
	case "widebar":
		return `\overline{#1}`
	case "eval":
		return `\left.#1\right|`
	case "wh":
		return `\widehat{#1}`
	case "wt":
		return `\widetilde{#1}`
	case "ol":
		return `\overline{#1}`
	case "half":
		return `\frac12`
	case "eps":
		return `\varepsilon`
	case "given":
		return `\mid`
	case "ds", "dsp":
		return `\displaystyle`
	}
	switch {
	case lacksOperator(name):
		return `\operatorname{` + name + "}"
	case len(name) > len("notag") && (strings.HasSuffix(name, "tag") || strings.HasPrefix(name, "numberthis")):
		return `\notag`
	case len(name) > len("cancelto") && strings.HasPrefix(name, "cancelto"):
		return `\cancelto{#1}{#2}`
	}
	return ""
}

// lacksOperator reports whether a name spells a function that authors must declare, since LaTeX has no command for it.
func lacksOperator(name string) bool {
	f, known := vocabulary.Function(name)
	hasCommand := vocabulary.IsOperator(name) || vocabulary.GreekLetter(name) != 0 || name == "sqrt" || name == "frac"
	return known && f.Arity == 1 && name == strings.ToLower(name) && !hasCommand
}

// callUsual expands a macro that is not defined by its usual meaning, and reports whether it has one.
func (r *Reader) callUsual(t engine.Token) bool {
	body := usual(t.Text, r.engine.Peek())
	if body == "" {
		return false
	}
	if t.Text == "abs" { // a star or a size may come first, and means nothing
		r.skipArguments(t, "*[")
	}
	m := r.usuals[body]
	if m == nil {
		m = engine.Macro(strings.Count(body, "#"), t.Parse(body))
		r.usuals[body] = m
	}
	if !r.engine.Call(t, m) {
		return false
	}
	r.noteUsual(t, strings.TrimPrefix(body, `\,`))
	return true
}

func (r *Reader) noteUsual(t engine.Token, meaning string) {
	const most = 256
	if note := `\` + t.Text + " as " + meaning; len(r.doc.Usual) < most && !slices.Contains(r.doc.Usual, note) {
		r.doc.Usual = append(r.doc.Usual, note)
	}
}
