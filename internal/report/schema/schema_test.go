package schema

import (
	"encoding/json"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

func TestConfirmedIsLeftOutUnlessTrue(t *testing.T) {
	x := exprtree.Sym("x")
	variant := identities.Judgement{Variant: identities.Variant{Name: "v"}, Verdict: identities.Refuted, Confirmed: true}
	for want, object := range map[string]any{
		`{"schema":1,"verdict":"proved","assumptions":[]}`:                  NewCheck(identities.Result{Verdict: identities.Proved}),
		`{"schema":1,"verdict":"proved","confirmed":true,"assumptions":[]}`: NewCheck(identities.Result{Verdict: identities.Proved, Confirmed: true}),
		`{"name":"v","verdict":"refuted","confirmed":true,"cases":null}`: NewDeriveBrief(
			&identities.Derivation{Problem: identities.Problem{Transform: x}, Variants: []identities.Judgement{variant}}).Variants[0],
	} {
		if got, err := json.Marshal(object); err != nil || string(got) != want {
			t.Errorf("got %s, want %s; %v", got, want, err)
		}
	}
}
