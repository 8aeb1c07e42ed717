package limits

type abandoned struct{ error }

// Abandon ends the innermost Attempt, which returns err. So a deep recursion ends when its meter runs out, or no rule applies.
func Abandon(err error) { panic(abandoned{err}) }

// Attempt runs some work, and returns the error with which it was abandoned. Any other panic passes.
func Attempt(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abandoned:
			err = r.error
		default:
			panic(r)
		}
	}()
	work()
	return nil
}
