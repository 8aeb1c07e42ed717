package bug

// Recover turns a panic into an error that wraps Err. It must be deferred.
func Recover(err *error) {
	if failure := recover(); failure != nil {
		*err = Errorf("%v", failure)
	}
}
