package signal

import (
	"errors"
	"testing"
)

// recovered returns the panic that ended f.
func recovered(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case Halt:
			err = r.Err
		case Unable:
			err = errors.New(r.Why)
		case error:
			err = r
		}
	}()
	f()
	return nil
}

func TestCatchTakesOneKind(t *testing.T) {
	if u, ok := Catch[Undefined](func() { panic(Undefined{Why: "pole"}) }); !ok || u.Why != "pole" {
		t.Errorf("caught %v, %v", u, ok)
	}
	if _, ok := Catch[Undefined](func() {}); ok {
		t.Error("a signal from nowhere")
	}
	if err := recovered(func() { Catch[Undefined](func() { panic(Unable{"other"}) }) }); err == nil || err.Error() != "other" {
		t.Errorf("another kind of signal ended as %v", err)
	}
}

func TestHaltsAndBugsPassThroughTry(t *testing.T) {
	if recovered(func() { Try(func() { Within(3, 2, "terms") }) }) == nil {
		t.Error("a halt was swallowed")
	}
	bug := errors.New("bug")
	if err := recovered(func() { Try(func() { panic(bug) }) }); !errors.Is(err, bug) {
		t.Errorf("a panic ended as %v", err)
	}
}
