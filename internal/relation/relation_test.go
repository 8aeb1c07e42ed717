package relation

import "testing"

func (k Kind) holds(a, b int) bool {
	return [...]bool{a == b, a < b, a <= b, a > b, a >= b, a != b}[k]
}

func TestRelationsComposeAsNumbersDo(t *testing.T) {
	for k := Equal; k <= NotEqual; k++ {
		for next := Equal; next <= NotEqual; next++ {
			both, follows := k.Then(next)
			for i := range 27 {
				a, b, c := i%3, i/3%3, i/9
				if k.holds(a, b) != k.Reversed().holds(b, a) || follows && k.holds(a, b) && next.holds(b, c) && !both.holds(a, c) {
					t.Errorf("%d %v %d %v %d does not give %v", a, k, b, next, c, both)
				}
			}
		}
	}
	if both, follows := LessEq.Then(Less); both != Less || !follows {
		t.Errorf("<= and < give %v", both)
	}
}
