package grid

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

func TestTheLastAxisVariesFastest(t *testing.T) {
	var axes []Axis
	for _, text := range []string{"n=1..2", "x=0..0.5:0.25"} {
		axis, err := ParseAxis(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		axes = append(axes, axis)
	}
	table, err := Evaluate(t.Context(), identities.Reading{Formula: exprtree.New(exprtree.Div, exprtree.Sym("n"), exprtree.Sym("x"))}, axes, 5, func(int, int) {})
	if err != nil {
		t.Fatal(err)
	}
	var rows []string
	for _, row := range table.Rows {
		if errors.Is(row.Err, identities.ErrOutOfReach) {
			row.Value = "none"
		}
		rows = append(rows, fmt.Sprint(row.At, " ", row.Value))
	}
	const want = "[1 0] none; [1 0.25] 4; [1 0.5] 2; [2 0] none; [2 0.25] 8; [2 0.5] 4"
	if got := strings.Join(rows, "; "); got != want {
		t.Errorf("%s, want %s", got, want)
	}
}

func TestABadAxisIsRefusedWithItsCause(t *testing.T) {
	for text, cause := range map[string]string{
		"x": "expected a symbol", "x=y": "holds the symbol y", "x=2..1": "backwards", "x=0..1:0": "above 0", "x=0..1:1e-9": "rows in a table",
	} {
		if _, err := ParseAxis(t.Context(), text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v, want %q", text, err, cause)
		}
	}
}
