package form

import (
	"encoding/binary"

	"example.org/verify/poly"
)

// A key is a string of bytes that equal values of one ring share, and no others. Each part starts with its length, so none is a prefix of another.

// Key returns that of f.
func (f Form) Key() string { return string(appendForm(make([]byte, 0, 128), f)) }

// PolyKey returns that of p.
func PolyKey(p poly.Poly) string { return string(appendPoly(make([]byte, 0, 64), p)) }

func appendInt(key []byte, n int) []byte { return binary.AppendVarint(key, int64(n)) }

func appendForm(key []byte, f Form) []byte {
	key = appendInt(key, len(f))
	for _, t := range f {
		key = appendFrac(appendInt(key, t.Mono.id), t.Coef)
	}
	return key
}

func appendFrac(key []byte, f poly.Frac) []byte {
	key = appendInt(appendPoly(key, f.Num()), len(f.Den()))
	for _, d := range f.Den() {
		key = appendInt(appendPoly(key, d.Base), d.Exp)
	}
	return key
}

func appendPoly(key []byte, p poly.Poly) []byte {
	key = appendInt(key, p.Len())
	for c, powers := range p.Terms() {
		if n, isSmall := c.Int(); isSmall {
			key = appendInt(appendInt(key, len(powers)), n)
		} else {
			text := c.String()
			key = append(appendInt(appendInt(key, -1-len(powers)), len(text)), text...)
		}
		for _, w := range powers {
			key = appendInt(appendInt(key, int(w.Var)), w.Exp)
		}
	}
	return key
}
