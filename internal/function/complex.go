package function

import "example.org/verify/internal/arith"

// The names of the parts of a complex number.
const (
	Re        = "re"
	Im        = "im"
	Conjugate = "conjugate"
	Arg       = "arg"
)

// complexParts are not analytic. Their Cuts are where they jump.
func complexParts() []*Function {
	return []*Function{
		{
			Name: Re, Spellings: []string{"Re", "realpart"}, Typeset: "Re", Facts: Facts{Params: "z"},
			Enclose: func(_ *context, x ...value) value { return x[0].RealPart() },
		},
		{
			Name: Im, Spellings: []string{"Im", "imagpart"}, Typeset: "Im", Facts: Facts{Params: "z"},
			Enclose: func(_ *context, x ...value) value { return x[0].ImaginaryPart() },
		},
		{Name: Conjugate, Spellings: []string{"Conjugate", "conj"}, Facts: Facts{Params: "z"}, Enclose: enclosure((*context).Conjugate)},
		{
			Name: Arg, Spellings: []string{"Arg", "carg", "argument"}, Enclose: enclosure((*context).Arg),
			Facts: Facts{Params: "z", Equals: "atan2(im(z), re(z))", Poles: formulas{zero}, Cuts: formulas{negativeAxis}},
		},
		{
			Name: "atan2", Spellings: []string{"arctan2"}, Jumps: true,
			Enclose: enclosure2(func(c *context, y, x value) value { return c.Arg(c.Add(x.Real(), c.Mul(arith.I(), y.Real()))) }),
			Facts: Facts{
				Params:   "y x",
				Equals:   "cases(x > 0, atan(y/x), y > 0, pi/2 - atan(x/y), y < 0, -pi/2 - atan(x/y), x < 0, pi)",
				Partials: formulas{"x/(x^2 + y^2)", "-y/(x^2 + y^2)"},
				Domain:   formulas{"im(x) = 0 & im(y) = 0"}, Poles: formulas{"x = 0 & y = 0"}, Cuts: formulas{"y = 0 & x <= 0"},
			},
		},
	}
}
