package coq
func dbg(e error) error { if e!=nil {println(e.Error())}; return e }
