package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/substitution"
)

func isTransform(e node) bool { return e != nil && e.Has(exprtree.Laplace, exprtree.InverseLaplace) }

// originals returns the facts that a transform gives about its original. Where a document works with Laplace
// transforms, F(s) is that of f(t), so a formula for F that stands right before f(t) = … determines f.
func (j *judge) originals(key string) (found []offer) {
	name, isFunction := strings.CutSuffix(key, "(1")
	left := j.left.Expr
	if !isFunction || !j.hasTransforms || left == nil || resolve.Key(left) != key || left.Arg(0).Op() != exprtree.Symbol || left.Arg(0).Name() != "t" {
		return nil
	}
	capital := strings.ToUpper(name[:1]) + name[1:]
	if capital == name {
		return nil
	}
	for _, o := range j.offersOn(capital + "(1") {
		isInFrequency := o.isStated() && o.Pattern.Op() == exprtree.Apply && slices.Equal(o.Params, []string{"s"}) && !resolve.HasUnknown(o.Value)
		if isInFrequency && o.reach >= resolve.Near && o.from.run == j.run.before {
			value := exprtree.Named(exprtree.InverseLaplace, "s", o.Value, left.Arg(0))
			d := &resolve.Definition{Rule: substitution.Rule{Pattern: left, Value: value, Params: []string{"t"}}, Place: o.Place}
			return []offer{{&fact{Definition: d, from: o.from, upTo: o.upTo}, o.reach, true, j.link}}
		}
	}
	return nil
}
