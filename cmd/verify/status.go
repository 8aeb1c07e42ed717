package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"example.org/verify/identities"
	"example.org/verify/internal/report/terminal"
)

// A status is an exit code. A command returns one as its error to end with that
// code in silence. Any other error is printed, and ends with statusInternal if it shows a bug, or else with statusBadInput.
type status int

const (
	statusDone      status = 0
	statusRefuted   status = 1
	statusBadInput  status = 2
	statusUndecided status = 3
	statusInternal  status = 4
	statusSignal    status = 128 // plus the signal's number, as in a shell
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// because returns an error that prints err and ends with s.
func (s status) because(err error) error { return explained{s, err} }

type explained struct {
	status status
	error
}

func (e explained) Unwrap() error { return e.error }

// report prints an error, and returns the exit code for it.
func (c *console) report(err error) status {
	if err == nil {
		return statusDone
	}
	if code, ok := errors.AsType[status](err); ok {
		return code
	}
	fmt.Fprintln(c.errs, "verify:", terminal.CleanLines(err.Error()))
	if errors.Is(err, identities.ErrInternal) {
		return statusInternal
	}
	if e, ok := errors.AsType[explained](err); ok {
		return e.status
	}
	return statusBadInput
}

// grace is how long a cancelled command has to clean up. One operation on huge
// numbers, or a read from a silent pipe, cannot look at its context.
const grace = 500 * time.Millisecond

// unwatched is how long a run goes before it takes over the signals. That starts
// two threads, which a short run can do without: a signal then just ends it.
const unwatched = 15 * time.Millisecond

// watch cancels the run on a signal, or when its time is up.
//
// A closed pipe needs nothing: the runtime ends the process quietly on SIGPIPE.
func (c *console) watch() error {
	var late <-chan time.Time
	delay := unwatched
	switch {
	case c.timeout < 0:
		return fmt.Errorf("--timeout %v is negative", c.timeout)
	case c.timeout > 0:
		late, delay = time.After(c.timeout), 0
	}
	time.AfterFunc(delay, func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		var cause error
		select {
		case got := <-signals:
			number, _ := got.(syscall.Signal)
			cause = (statusSignal + status(number)).because(fmt.Errorf("stopped by a signal: %v", got))
		case <-late:
			cause = fmt.Errorf("stopped by --timeout after %v", c.timeout)
		}
		c.cancel(cause)
		time.Sleep(grace)
		os.Exit(int(c.report(cause)))
	})
	return nil
}
