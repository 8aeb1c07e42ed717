package identities

import (
	"context"
	"fmt"

	"example.org/verify/internal/syntax/parser"
)

// check judges a claim. Where letters may be special functions, as J is in J₀(x), and the claim holds
// only if they are, it is read so. That reading is a guess, so it refutes nothing, and proves nothing that another refutes.
func (s setting) check(ctx context.Context, claim string) (Result, error) {
	r, err := s.checkReadings(ctx, claim)
	if err == nil && (r.Verdict == Proved || r.Verdict == Checked) || !s.hasBookLetter(claim) {
		return r, err
	}
	s.syntax.Other = parser.BookLetter
	guess, guessErr := s.checkReadings(ctx, claim)
	holds := guess.Verdict == Proved || guess.Verdict == Checked
	switch {
	case guessErr != nil:
		return r, err
	case err == nil && r.Verdict == Refuted && holds:
		return r.ambiguous(fmt.Sprintf("%s. It holds as %v, and not for all values", parser.BookLetter.Texts()[0], guess.Left)), nil
	case holds:
		return guess, nil
	case err != nil:
		return guess.ambiguous(parser.BookLetter.Texts()[0]), nil
	}
	return r, nil
}

func (s setting) hasBookLetter(claim string) bool {
	s.syntax.Other = parser.BookLetter
	read, _, err := parser.ParseRelations(claim, s.syntax)
	return err == nil && read.Ambiguous&parser.BookLetter != 0
}
