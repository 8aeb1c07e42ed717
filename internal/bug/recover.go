package bug

// Recover, when deferred, turns a panic into an error that wraps Err.
func Recover(err *error) {
	if failure := recover(); failure != nil {
		*err = Errorf("%v", failure)
	}
}
