package exprtree

// A Definition gives a value to a symbol, or to a function or sequence of its parameters.
type Definition struct {
	Name   string
	Params []string // none for a symbol
	Value  *Expr
}

// Apply returns e with the definition put in, once. Where it does not occur, the result is e itself.
func (d Definition) Apply(e *Expr) *Expr {
	if len(d.Params) == 0 && e.Uses(d.Name) {
		return e.Subst(map[string]*Expr{d.Name: d.Value})
	}
	// The value's own symbols stand aside while it goes in, so that no binder captures them.
	aside, back := map[string]*Expr{}, map[string]*Expr{}
	for _, name := range Free(d.Value) {
		aside[name], back[name+"\x00"] = Sym(name+"\x00"), Sym(name)
	}
	var put func(n *Expr) *Expr
	put = func(n *Expr) *Expr {
		if n = n.Map(put); !n.op.unknown() || n.name != d.Name || len(n.args) != len(d.Params) {
			return n
		}
		for i, param := range d.Params {
			aside[param] = n.args[i]
		}
		return d.Value.Subst(aside)
	}
	if out := put(e); out != e {
		return out.Subst(back)
	}
	return e
}
