package main

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// A trial is one mutant, and what became of it.
type trial struct {
	mutation
	probes []probe
	finding
	finished bool // it neither crashed nor ran out of time
	killed   bool
}

// examine runs the mutant on its probes, and prints any wrong verdict that gets through.
func (t *trial) examine(ctx context.Context, s *schema) {
	if len(t.probes) == 0 {
		return
	}
	if t.finding, t.finished = s.examine(ctx, t.mutation, t.probes); !t.finished {
		t.Reach = max(t.Reach, changed)
	}
	if t.Reach == gotThrough {
		fmt.Printf("%s\n\ta wrong proof gets through: %s\n", t.describe(), t.Evidence)
	}
	if t.WrongRefutation != "" {
		fmt.Printf("%s\n\ta wrong refutation gets through: %s\n", t.describe(), t.WrongRefutation)
	}
}

// test runs the tests under a mutant that changes a result, and prints it if it survives.
func (t *trial) test(ctx context.Context, suites []suite) (err error) {
	if t.Reach == unchanged {
		return nil
	}
	if t.killed, err = kill(ctx, suites, t.id, t.File); err != nil {
		return err
	}
	if !t.killed {
		fmt.Printf("%s\n\tit survives the tests: %s\n", t.describe(), t.Evidence)
	}
	return nil
}

type tally []trial

func (all tally) count(match func(trial) bool) (n int) {
	for _, t := range all {
		if match(t) {
			n++
		}
	}
	return n
}

func (all tally) reaching(r reach) int { return all.count(func(t trial) bool { return t.Reach == r }) }
func (all tally) changing() int        { return len(all) - all.reaching(unchanged) }
func (all tally) killed() int          { return all.count(func(t trial) bool { return t.killed }) }

func (all tally) print(w io.Writer) {
	unreached := all.count(func(t trial) bool { return len(t.probes) == 0 })
	for _, line := range []struct {
		n    int
		text string
	}{
		{len(all), "mutants"},
		{unreached, "  are not reached"},
		{all.reaching(unchanged) - unreached, "  change no result"},
		{all.changing(), "  change a result"},
		{all.reaching(changed), "    offer no wrong proof"},
		{all.reaching(stoppedByChecks), "    are stopped by the result checks"},
		{all.reaching(stoppedByEvaluator), "    are stopped by the evaluator"},
		{all.reaching(gotThrough), "    get a wrong proof through"},
		{all.count(func(t trial) bool { return t.WrongRefutation != "" }), "  get a wrong refutation through"},
		{all.count(func(t trial) bool { return len(t.probes) > 0 && !t.finished }), "  crash or run out of time"},
		{all.killed(), "  are killed by the tests"},
	} {
		fmt.Fprintf(w, "%5d %s\n", line.n, line.text)
	}
}

// killedPercent is the share of the mutants that change a result which the tests must kill.
const killedPercent = 95

func (all tally) verdict() error {
	switch {
	case all.changing() == 0:
		return errors.New("no mutant changes a result")
	case all.reaching(gotThrough) > 0:
		return errors.New("a wrong proof gets through")
	case 100*all.killed() < killedPercent*all.changing():
		return fmt.Errorf("the tests kill fewer than %d%%", killedPercent)
	}
	return nil
}
