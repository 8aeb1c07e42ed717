//go:build !(darwin || dragonfly || freebsd || linux || netbsd || openbsd)

package folder

// lock takes none, since this system cannot lock a directory.
func lock(string, bool) dirLock { return dirLock{} }
