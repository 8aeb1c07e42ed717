//go:build darwin || dragonfly || freebsd || linux || netbsd || openbsd

package folder

import (
	"os"
	"syscall"
)

// lock takes a lock on a directory, alone or shared, if it can be had at once.
func lock(dir string, alone bool) dirLock {
	f, err := os.Open(dir)
	if err != nil {
		return dirLock{}
	}
	how := syscall.LOCK_SH
	if alone {
		how = syscall.LOCK_EX
	}
	if syscall.Flock(int(f.Fd()), how|syscall.LOCK_NB) != nil {
		dirLock{f}.release()
		return dirLock{}
	}
	return dirLock{f}
}
