package parser

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// spellCongruence rewrites the tokens of a ≡ b (mod m) as an equation between residues. It leaves any other formula alone.
// With "=" and a bare "mod" on the last side alone, that is the other reading.
func (p *parser) spellCongruence() {
	isMod := func(t token.Token) bool {
		return t.Calls("pmod") || t.Calls("mod") || t.Calls("bmod") || t.Kind != token.Command && t.Text == function.Mod
	}
	at := slices.IndexFunc(p.tokens, isMod)
	if at < 1 {
		return
	}
	chain, modulus, marked := p.tokens[:at], p.tokens[at+1:], p.tokens[at].Calls("pmod")
	if n := len(modulus); chain[at-1].Is("(") && n > 1 && modulus[n-1].Is(")") {
		chain, modulus, marked = chain[:at-1], modulus[:n-1], true
	}
	outermost := slices.Collect(token.Outermost(slices.Concat(chain, modulus)))
	has := func(tokens []token.Token, marks ...string) bool {
		return slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Is(marks...) })
	}
	isLast := len(modulus) > 0 && !has(modulus, "=", "≡", ",") && !slices.ContainsFunc(modulus, isMod) && !p.isNested(len(chain))
	if !isLast || !has(outermost, "=", "≡") || has(outermost, "<", ">", "≤", "≥") {
		return
	}
	for i, t := range chain {
		if t.Is("/") || t.Calls("frac") || token.HasPrefix(chain[i:], "^", "{", "-") || token.HasPrefix(chain[i:], "^", "-") || token.HasPrefix(chain[i:], "^", "(", "-") {
			return // it may be an inverse modulo m
		}
	}
	if !marked && !has(outermost, "≡") && !p.tokens[at].Calls("mod") && !p.other(congruent) {
		return
	}
	p.tokens = asResidues(chain, modulus, p.tex)
}

func asResidues(chain, modulus []token.Token, tex bool) (out []token.Token) {
	for len(chain) > 0 {
		end, depth := 0, 0
		for ; end < len(chain) && (depth > 0 || !chain[end].Is("=", "≡")); end++ {
			if chain[end].Opens() {
				depth++
			} else if chain[end].Closes() {
				depth--
			}
		}
		mark := func(kind token.Kind, text string, beside int) []token.Token {
			return []token.Token{{Kind: kind, Text: text, Span: chain[max(beside, 0)].Span}}
		}
		head := mark(token.Name, function.Residue, 0)
		if tex {
			head[0].Kind = token.Word
		}
		if len(out) > 0 {
			out = append(out, mark(token.Punct, "=", 0)...)
		}
		out = slices.Concat(out, head, mark(token.Punct, "(", 0), chain[:end], mark(token.Punct, ",", end-1), modulus, mark(token.Punct, ")", end-1))
		chain = chain[min(end+1, len(chain)):]
	}
	return out
}
