package resolve

import (
	"fmt"
	"slices"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// An Arithmetic is a way to reckon.
type Arithmetic uint8

// The ways.
const (
	Ordinary Arithmetic = iota
	FiniteField
	Modular
	Boolean
	Binary // or any other base but ten
	FloatingPoint
)

// A Setting is the arithmetic that a part of a document speaks of.
type Setting struct {
	Kind  Arithmetic
	Reach Reach
	Place document.Place
}

func (s Setting) String() string {
	text := [...]string{"ordinary arithmetic", "a finite field", "arithmetic modulo a number", "Boolean or tropical arithmetic", "another base than ten", "floating point"}
	return fmt.Sprintf("line %d speaks of %s", s.Place.Line, text[s.Kind])
}

type setting struct {
	*sentence
	kind Arithmetic
}

// Arithmetic returns the one that is spoken of in the sentence at a position, or earlier in its section or one around that.
// A base or floating point is often mentioned in passing, and so counts in its own section only.
func (in *Info) Arithmetic(at Pos) Setting {
	const lookBack = 32
	u := in.clauseAt(at).sentence
	end, _ := slices.BinarySearchFunc(in.settings, u.next+len(u.clauses), func(s setting, next int) int { return s.next - next })
	for _, s := range slices.Backward(in.settings[max(end-lookBack, 0):end]) {
		reach := Direct
		if s.sentence != u {
			reach = s.reach(u, false, 0)
		}
		if reach > Afar || reach == Afar && s.covers(u) && (s.kind < Binary || s.section == u.section) {
			return Setting{Kind: s.kind, Reach: reach, Place: s.place()}
		}
	}
	return Setting{}
}

func (in *Info) readArithmetic(s *sentence) {
	for _, it := range s.items {
		kind := it.sense.arithmetic
		if it.clause != nil {
			kind = arithmeticOf(it.clause)
		}
		if kind != Ordinary {
			in.settings = append(in.settings, setting{s, kind})
			return
		}
	}
}

// arithmeticOf returns that of a ring which a clause names: 𝔽₂, GF(4), ℤₙ, ℤ/nℤ.
func arithmeticOf(c *clause) Arithmetic {
	for i, t := range c.tokens {
		rest := c.tokens[i+1:]
		switch {
		case t.Text == "bbF" && token.HasPrefix(rest, "_"), t.Text == "GF" && token.HasPrefix(rest, "("), spells(c.tokens, i, "G", "F", "(") && c.relation < 0:
			return FiniteField
		case t.Text != "bbZ" || len(rest) < 2:
		case rest[0].Is("/"):
			return Modular
		case rest[0].Is("_"):
			if index, _ := token.Argument(rest[1:]); len(index) > 0 && index[0].IsAtom() && index[0].Text != "0" {
				return Modular
			}
		}
	}
	return Ordinary
}
