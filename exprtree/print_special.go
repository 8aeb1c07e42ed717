package exprtree

import "strings"

// special prints a constant without a bracket, and hyp2f1(a, b, c, z) as hyper([a, b], [c], z). It reports whether e is either.
func (p *printer) special(e *Expr) bool {
	if e.name == "EulerGamma" || e.name == "Catalan" {
		if len(e.args) == 0 {
			p.WriteString(e.name)
		}
		return len(e.args) == 0
	}
	shape, ok := strings.CutPrefix(e.name, "hyp")
	if !ok || len(shape) != len("2f1") || shape[1] != 'f' {
		return false
	}
	upper, lower := int(shape[0]-'0'), int(shape[2]-'0')
	if len(e.args) != upper+lower+1 {
		return false
	}
	p.list("hyper([", ", ", "], ", e.args[:upper])
	p.list("[", ", ", "], ", e.args[upper:upper+lower])
	p.list("", "", ")", e.args[upper+lower:])
	return true
}
