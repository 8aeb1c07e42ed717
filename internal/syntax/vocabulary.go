package syntax

import (
	"strings"
	"sync"

	"example.org/verify/exprtree"
)

// table returns the look-up for lines of the form "value: key key …". It gives ""
// for any other key. The map is built on first use, which keeps start-up short.
func table(lines ...string) func(key string) string {
	entries := sync.OnceValue(func() map[string]string {
		out := make(map[string]string, 4*len(lines))
		for _, line := range lines {
			value, keys, _ := strings.Cut(line, ": ")
			for key := range strings.FieldsSeq(keys) {
				out[key] = value
			}
		}
		return out
	})
	return func(key string) string { return entries()[key] }
}

// marks gives the control sequences that are punctuation.
var marks = table(
	"·: cdot cdotp centerdot times", "/: div slash", Star+": ast star", "|: vert mid", "': prime", "%: %", "$: $",
	OpenSet+": { lbrace", closeSet+": } rbrace", "(: lparen", "): rparen", "[: lbrack", "]: rbrack", openBar+": lvert", closeBar+": rvert",
	"≤: le leq leqslant leqq", "≥: ge geq geqslant geqq", "≠: ne neq", "<: lt ll", ">: gt gg", "°: circ degree", ":: colon",
	"≈: approx simeq cong doteq approxeq", "≡: equiv", "∼: sim propto asymp lesssim gtrsim subset subseteq supset supseteq perp",
	"→: to rightarrow longrightarrow mapsto uparrow downarrow searrow nearrow leftarrow gets", "∈: in notin",
	Defines+": coloneqq coloneq eqqcolon triangleq",
	Implies+": Rightarrow Longrightarrow implies iff Leftrightarrow Longleftrightarrow Leftarrow impliedby therefore because "+
		"leftrightarrow longleftrightarrow leadsto rightsquigarrow forall exists wedge land vee lor",
	Ellipsis+": dots ldots cdots dotsb dotsc dotsm dotso vdots", NewRow+`: \ cr newline`, Wide+": quad qquad hfill eqno",
)

// layout gives the control sequences that mean nothing, each with what to do
// about its arguments: "-" drops one, "+" keeps one, "g" keeps one as a group,
// "[" and "*" drop an option, "_" drops scripts, " " is a visible space, and "." does nothing.
var layout = table(
	".: ! / displaystyle textstyle scriptstyle limits nolimits nonumber notag qedhere qed allowbreak relax "+
		"big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm middle mathstrut strut protect "+
		"tiny scriptsize small footnotesize normalsize large Large LARGE huge Huge rm it nobreak negthinspace negmedspace "+
		"hline centering noindent xspace medskip smallskip bigskip",
	" : , ; : > enspace enskip thinspace medspace thickspace space",
	"-: label phantom vphantom hphantom eqref ref cref footnote noalign index",
	"*-: tag vspace", "*- : hspace mspace", "[-: color", "[: displaybreak MoveEqLeft",
	"+: lefteqn boxed ensuremath mathop mathrel mathbin mathord mathopen mathclose shoveleft shoveright mathclap mathllap mathrlap substack",
	"g: cancel bcancel xcancel", "[g: smash bbox", "-g: cancelto", "g_: underbrace overbrace", "[[g_: underbracket overbracket",
)

// fonts gives the style that each font or accent stands for. A letter in one of
// the decorations is a symbol of its own, whose name starts with the style.
var fonts = table(
	"text: text textrm textit textbf textsf texttt textup textnormal mbox hbox intertext shortintertext emph",
	"upright: mathrm operatorname mathsf mathtt", "italic: mathit",
	"bf: mathbf boldsymbol bm pmb bf", "bb: mathbb mathbbm mathds Bbb", "cal: mathcal cal", "scr: mathscr", "frak: mathfrak",
	"bar: bar overline", "hat: hat widehat", "tilde: tilde widetilde", "vec: vec", "dot: dot", "ddot: ddot",
)

// decorations gives the control sequence that prints each style.
var decorations = []struct{ style, command, mark string }{
	{"bf", "mathbf", ""}, {"bb", "mathbb", ""}, {"cal", "mathcal", ""}, {"scr", "mathscr", ""}, {"frak", "mathfrak", ""},
	{"bar", "bar", "¯"}, {"hat", "hat", "^"}, {"tilde", "tilde", "~"}, {"vec", "vec", "→"}, {"dot", "dot", "˙"}, {"ddot", "ddot", "¨"},
}

var synonyms = table("frac: dfrac tfrac cfrac nicefrac sfrac", "binom: dbinom tbinom",
	"varPi: Pi", "left: mleft", "right: mright")

// letters gives the control sequences with which formula editors mark a special letter.
var letters = table("e: exponentialE", "%i: imaginaryI", "d: differentialD")

// unread lists standard notation that the tree has no node for, as against a macro whose definition is missing.
var unread = table("unread: pm mp lfloor rfloor lceil rceil langle rangle | Vert lVert rVert nabla partial oint cup cap bigcup bigcap " +
	"setminus emptyset varnothing bmod pmod mod otimes oplus odot top dagger neg lnot Re Im ddots underline over choose atop " +
	"square Box blacksquare bullet aleph imath jmath nmid parallel angle triangle overrightarrow check breve liminf limsup ker # _ &")

// operators lists the functions that LaTeX has a control sequence for.
var operators = table("operator: exp log ln lg sin cos tan cot sec csc sinh cosh tanh coth arctan arcsin arccos " +
	"min max lim Pr det gcd sup inf arg deg dim")

// statistics lists the operators whose value is opaque: E[X].
var statistics = []string{"E", "P", "V", "Pr", "Var", "Cov", "var", "cov", "Prob"}

var units = []string{"pt", "ex", "em", "mm", "cm", "in", "mu"}

// builtins gives the plain name of each function, by its other spellings in
// LaTeX, SymPy, Maxima and Mathematica. Case does not matter.
var builtins = table(
	"exp: exp", "log: log ln lg", "sqrt: sqrt", "abs: abs", "sin: sin sen", "cos: cos", "tan: tan tg",
	"cot: cot", "sec: sec", "csc: csc", "coth: coth", "sinh: sinh senh", "cosh: cosh", "tanh: tanh",
	"asin: asin arcsin arcsen", "acos: acos arccos", "asinh: asinh arcsinh arsinh",
	"atan: atan arctan arctg", "erf: erf", "erfc: erfc", "min: min", "max: max",
	"factorial: factorial", "binomial: binomial", "gamma: gamma", "gamma_regularized: gammaregularized",
	"gamma_lower: gamma_lower lowergamma gamma_incomplete_lower", "gamma_upper: gamma_upper uppergamma gamma_incomplete",
	"heaviside: heaviside heavisidetheta unitstep unit_step hstep", "delta: delta diracdelta",
	"sum: sum summation", "product: product", "integrate: integrate integral", "diff: diff derivative", "limit: limit",
	"between: between", "laplace: laplace laplacetransform laplace_transform",
	"ilt: ilt inverselaplacetransform inverse_laplace_transform", "cases: cases", "piecewise: piecewise", "rational: rational",
)

func builtin(word string) (string, bool) {
	name := builtins(strings.ToLower(word))
	return name, name != ""
}

// plainNames gives the name under which the plain syntax writes each function and binder.
var plainNames = [...]string{
	exprtree.Exp: "exp", exprtree.Log: "log", exprtree.Sqrt: "sqrt", exprtree.Abs: "abs",
	exprtree.Sin: "sin", exprtree.Cos: "cos", exprtree.Tan: "tan", exprtree.Atan: "atan", exprtree.Erf: "erf",
	exprtree.Sinh: "sinh", exprtree.Cosh: "cosh", exprtree.Tanh: "tanh",
	exprtree.Factorial: "factorial", exprtree.Gamma: "gamma", exprtree.Heaviside: "heaviside", exprtree.Delta: "delta",
	exprtree.Min: "min", exprtree.Max: "max", exprtree.Binomial: "binomial",
	exprtree.GammaLower: "gamma_lower", exprtree.GammaUpper: "gamma_upper", exprtree.Cases: "cases",
	exprtree.Sum: "sum", exprtree.Product: "product", exprtree.Integral: "integrate", exprtree.Bar: "between",
	exprtree.Antiderivative: "integrate", exprtree.Diff: "diff", exprtree.Limit: "limit",
	exprtree.Laplace: "laplace", exprtree.InverseLaplace: "ilt",
}

// opNamed returns the first kind of node that has the given plain name.
func opNamed(name string) (exprtree.Op, bool) {
	for op, known := range plainNames {
		if known == name {
			return exprtree.Op(op), true
		}
	}
	return 0, false
}
