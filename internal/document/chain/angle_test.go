package chain_test

import (
	"testing"

	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
)

func TestCommaInAngleBracketsCutsNothing(t *testing.T) {
	chains := chain.Split(lexer.Clean(lexer.TeX(`\langle x, y \rangle = (\langle a |) b, c = d`, 0)), false)
	if len(chains) != 2 || token.Compact(chains[0].Members[0].Tokens) != "langlex,yrangle" {
		t.Errorf("got %v, want two chains, of which the first starts with the inner product", chains)
	}
}
