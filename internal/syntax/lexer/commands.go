package lexer

import (
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// marks gives the control sequences that are punctuation.
var marks = vocabulary.Table(
	"·: cdot cdotp centerdot times", "/: div slash", token.Star+": ast star", "|: vert mid", "': prime", "%: %", "$: $",
	token.OpenSet+": { lbrace", token.CloseSet+": } rbrace", "(: lparen", "): rparen", "[: lbrack llbracket", "]: rbrack rrbracket", token.OpenBar+": lvert", token.CloseBar+": rvert",
	"≤: le leq leqslant leqq", "≥: ge geq geqslant geqq", "≠: ne neq", "<: lt ll", ">: gt gg", "°: circ degree", ":: colon",
	"≈: approx simeq cong doteq approxeq", "≡: equiv", "∼: sim propto asymp lesssim gtrsim subset subseteq supset supseteq perp",
	"→: to rightarrow longrightarrow mapsto uparrow downarrow searrow nearrow leftarrow gets", "∈: in", "∉: notin", "∧: wedge", "∨: vee",
	token.Defines+": coloneqq coloneq eqqcolon triangleq",
	token.Implies+": Rightarrow Longrightarrow implies iff Leftrightarrow Longleftrightarrow Leftarrow impliedby therefore because "+
		"leftrightarrow longleftrightarrow leadsto rightsquigarrow forall exists land lor",
	token.Ellipsis+": dots ldots cdots dotsb dotsc dotsm dotso vdots", token.NewRow+`: \ cr newline`, token.Wide+": quad qquad hfill eqno",
)

// loose lists the relations among the marks that say something other than their mark does.
var loose = vocabulary.Table("loose: ll gg propto asymp lesssim gtrsim subset subseteq supset supseteq perp")

// layout gives the control sequences that mean nothing, each with what to do
// about its arguments: "-" drops one, "+" keeps one, "g" keeps one as a group,
// "[" and "*" drop an option, "_" drops scripts, " " is a visible space, and "." does nothing.
var layout = vocabulary.Table(
	".: ! / displaystyle textstyle scriptstyle limits nolimits nonumber notag qedhere qed allowbreak relax nonscript mathlarger mathsmaller mathnormal pause "+
		"big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm middle mathstrut strut protect "+
		"tiny scriptsize small footnotesize normalsize large Large LARGE huge Huge rm it nobreak negthinspace negmedspace "+
		"hline centering noindent xspace medskip smallskip bigskip",
	" : , ; : > enspace enskip thinspace medspace thickspace space",
	"-: label phantom vphantom hphantom eqref ref cref footnote noalign index",
	"*-: tag vspace", "[-: color", "[: displaybreak MoveEqLeft",
	"+: lefteqn boxed ensuremath mathop mathrel mathbin mathord mathopen mathclose shoveleft shoveright mathclap mathllap mathrlap",
	"g: cancel bcancel xcancel", "[g: smash bbox answer", "-g: cancelto", "g_: underbrace overbrace", "[[g_: underbracket overbracket",
)

// fonts gives the style that each font or accent stands for. A letter in one of
// the decorations is a symbol of its own, whose name starts with the style.
var fonts = vocabulary.Table(
	"text: text textrm textit textbf textsf texttt textup textnormal mbox hbox intertext shortintertext emph",
	"upright: mathrm operatorname mathsf mathtt", "italic: mathit",
	"bf: mathbf boldsymbol bm pmb bf", "bb: mathbb mathbbm mathbbmsl mathbbmss mathds Bbb", "cal: mathcal cal", "scr: mathscr", "frak: mathfrak",
	"bar: bar overline", "hat: hat widehat", "tilde: tilde widetilde", "vec: vec", "dot: dot", "ddot: ddot", "check: check widecheck", "breve: breve",
)

var synonyms = vocabulary.Table("frac: dfrac tfrac cfrac nicefrac sfrac", "binom: dbinom tbinom",
	"varPi: Pi", "mu: upmu", "pi: uppi", "left: mleft", "right: mright")

// letters gives the control sequences with which formula editors mark a special letter.
var letters = vocabulary.Table("e: exponentialE", "%i: imaginaryI", "d: differentialD")

var units = []string{"pt", "ex", "em", "mm", "cm", "in", "mu", "bp", "pc", "sp"}

// lengthEndings are how the names of lengths end: \jot, \baselineskip, \medskipamount.
var lengthEndings = []string{"jot", "skip", "amount", "sep", "height", "width", "length", "len", "space", "gap"}

// arrowSide returns the side from which an arrow approaches its point, or 0.
func arrowSide(command string) int8 {
	switch command {
	case "downarrow", "searrow":
		return 1
	case "uparrow", "nearrow":
		return -1
	}
	return 0
}
