package coq

import (
	"testing"

	"example.org/verify/identities"
)

func BenchmarkDerivation(b *testing.B) {
	d, err := identities.Derive(b.Context(), identities.DeriveOptions{})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		var f File
		if err := f.Derivation(b.Context(), d); err != nil {
			b.Fatal(err)
		}
	}
}
