package field

import "example.org/verify/exprtree"

// proves reports whether the claim follows by cancellation.
func (f *field) proves() bool { return f.vanishes(exprtree.Minus(f.Left, f.Right)) }
