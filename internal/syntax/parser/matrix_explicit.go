package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads matrices and vectors that are given by their entries.

// matrixEnvironments gives what the delimiters of each environment make of its entries.
var matrixEnvironments = vocabulary.Table(
	"matrix: begin{pmatrix} begin{bmatrix} begin{Bmatrix} begin{matrix} begin{smallmatrix} begin{psmallmatrix} begin{bsmallmatrix} begin{array}",
	"det: begin{vmatrix} begin{vsmallmatrix}",
)

// holdsRows reports whether t begins or ends an environment in which & and \\ part entries.
func holdsRows(t token.Token, end string) bool {
	name, ok := strings.CutPrefix(t.Text, end)
	return ok && t.Kind == token.Command && (name == "{cases}" || matrixEnvironments("begin"+name) != "")
}

func (p *parser) matrixEnvironment() node {
	start := p.at
	begin := p.next().Text
	end := "end" + strings.TrimPrefix(begin, "begin")
	if p.sees("[", "", "]") && slices.Contains([]string{"l", "c", "r"}, p.ahead(1).Text) { // the alignment of a starred environment
		p.at += 3
	}
	var rows [][]node
	for !p.peek().Calls(end) {
		row := []node{p.matrixEntry()}
		for p.accept("&") {
			row = append(row, p.matrixEntry())
		}
		if rows = append(rows, row); !p.accept(token.NewRow) && !p.peek().Calls(end) {
			p.unexpected()
		}
	}
	p.at++
	e := p.explicit(rows, start)
	if matrixEnvironments(begin) == "det" {
		return function.Det.Of(p.from(start, e))
	}
	return e
}

func (p *parser) matrixEntry() node {
	for p.accept(token.Wide) {
	}
	if p.peek().Is("&", token.NewRow, token.Ellipsis) || p.peek().Closes() {
		p.fail("a matrix is read only if each of its entries is written out")
	}
	e := p.apart(p.formula)
	for p.accept(token.Wide) {
	}
	return e
}

// explicit returns the matrix that was read from the token at start on.
func (p *parser) explicit(rows [][]node, start int) node {
	if len(rows) == 0 {
		p.failAt(start, "this matrix has no entry")
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			p.failAt(start, "row %d of this matrix has length %d, and row 1 has length %d", i+1, len(row), len(rows[0]))
		}
	}
	return function.ExplicitMatrix(rows...)
}

// bracketedMatrix reads [[a, b], [c, d]], or a vector [a, b] or (a, b). It returns nil if the bracket is none of these.
func (p *parser) bracketedMatrix() node {
	start := p.at
	if !p.linear && !p.opts.Tuples || p.containsRelation(start) {
		return nil
	}
	if p.rowsAhead(start) {
		var rows [][]node
		p.enclosed(func() {
			for more := true; more; more = p.accept(",") {
				if !p.peek().Is("[") {
					p.fail("expected a row in square brackets")
				}
				rows = append(rows, p.list())
			}
		})
		return p.explicit(rows, start)
	}
	followsName := start > 0 && p.tokens[start-1].Kind == token.Name && p.sortOf(p.tokens[start-1].Text) == 0
	if followsName && p.opts.Document || p.commasAhead(start) == 0 {
		return nil
	}
	entries := p.list()
	if _, length := p.transposeMark(); length > 0 { // (a, b)ᵀ is a column
		return function.ExplicitMatrix(entries)
	}
	return column(entries)
}

// rowsAhead reports whether the bracket at an index is a list of lists.
func (p *parser) rowsAhead(open int) bool {
	if !token.HasPrefix(p.tokens[open:], "[", "[") {
		return false
	}
	end := p.matching(open + 1)
	return end > 0 && (token.HasPrefix(p.tokens[end+1:], ",", "[") || token.HasPrefix(p.tokens[end+1:], "]") && p.commasAhead(open+1) > 0)
}

func column(entries []node) node {
	return function.ExplicitMatrix(slices.Collect(slices.Chunk(entries, 1))...)
}

func (p *parser) diagonal(entries []node) node {
	p.spend(len(entries) * len(entries))
	rows := make([][]node, len(entries))
	for i, entry := range entries {
		rows[i] = slices.Repeat([]node{exprtree.Int(0)}, len(entries))
		rows[i][i] = entry
	}
	return function.ExplicitMatrix(rows...)
}
