package parser

import (
	"slices"

	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
)

// This file reads a sum or a product with several ranges under it, as SymPy prints one: \sum_{\substack{1 \leq k \leq j\\1 \leq j \leq n}}.

// A stackedRange is a row "lo ≤ index ≤ hi".
type stackedRange struct {
	raw    []token.Token
	index  string
	bounds []token.Token
}

func (r stackedRange) uses(other stackedRange) bool {
	return slices.ContainsFunc(r.bounds, func(t token.Token) bool { return t.Kind == token.Name && t.Text == other.index })
}

// unstack gives each range of a stack an operator of its own, in raw tokens. It leaves any other stack as it is.
func unstack(raw []token.Token) (out []token.Token) {
	if !slices.ContainsFunc(raw, func(t token.Token) bool { return t.Calls("substack") }) {
		return raw
	}
	for len(raw) > 0 {
		isStack := len(raw) > 4 && (raw[0].Calls("sum") || raw[0].Calls("prod")) && token.HasPrefix(raw[1:], "_", "{", "", "{") && raw[3].Calls("substack")
		if !isStack {
			out, raw = append(out, raw[0]), raw[1:]
			continue
		}
		stack, rest := token.Argument(raw[4:])
		ranges := nestedRanges(stack)
		if len(ranges) < 2 || !token.HasPrefix(rest, "}") || token.HasPrefix(rest, "}", "^") {
			out, raw = append(out, raw[:len(raw)-len(rest)]...), rest
			continue
		}
		for _, r := range ranges {
			out = append(append(append(out, raw[:3]...), r.raw...), rest[0])
		}
		raw = rest[1:]
	}
	return out
}

// nestedRanges returns the rows of a stack from the outermost inwards, or nil unless they are ranges that nest in their order or its reverse.
func nestedRanges(stack []token.Token) (ranges []stackedRange) {
	const mostRows = 8
	for len(stack) > 0 {
		end := slices.IndexFunc(stack, func(t token.Token) bool { return t.Calls(`\`) })
		if end < 0 {
			end = len(stack)
		}
		r, ok := rangeOf(stack[:end])
		if !ok || len(ranges) == mostRows {
			return nil
		}
		ranges, stack = append(ranges, r), stack[min(end+1, len(stack)):]
	}
	for range 2 {
		if slices.Reverse(ranges); nests(ranges) {
			return ranges
		}
	}
	return nil
}

func rangeOf(raw []token.Token) (stackedRange, bool) {
	row := lexer.Clean(slices.Clone(raw))
	at := slices.IndexFunc(row, token.Token.IsRelation)
	if at < 0 || !token.HasPrefix(row[at:], "≤", "", "≤") || row[at+1].Kind != token.Name {
		return stackedRange{}, false
	}
	bounds := slices.Concat(row[:at], row[at+3:])
	return stackedRange{raw, row[at+1].Text, bounds}, !slices.ContainsFunc(bounds, token.Token.IsRelation)
}

// nests reports whether each range has an index of its own, and uses only those before it.
func nests(ranges []stackedRange) bool {
	for i, outer := range ranges {
		if slices.ContainsFunc(ranges[i+1:], func(inner stackedRange) bool { return outer.uses(inner) || outer.index == inner.index }) {
			return false
		}
	}
	return true
}
