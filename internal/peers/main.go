//go:build linux

// Peers times "verify derive --brief" beside the same job in other algebra
// systems, as whole processes, and prints the table of docs/performance.md.
//
//	go run ./internal/peers [-python PATH] [-earlier PATH] [-P 20,200,1000] [-time 5s] [-skip Maxima]
//
// The runs take turns, so that a busy machine slows all alike. A system that is not installed is left out.
package main

import (
	"cmp"
	"embed"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

//go:embed scripts
var scripts embed.FS

// A runner does the job for P = 1..last.
type runner struct {
	name    string
	ours    bool
	idle    bool // it only starts and ends
	upTo    int  // the greatest range that it ends in a minute or so
	command func(last string) (args, env []string)

	times  []time.Duration
	cpu    []time.Duration // of all its threads
	memory int64           // the peak, in kB
}

func runners(python, earlier string) []*runner {
	ours := func(binary string, env ...string) func(string) ([]string, []string) {
		return func(last string) ([]string, []string) {
			return []string{binary, "derive", "--brief", "--P", "1.." + last}, env
		}
	}
	inPython := func(library string) func(string) ([]string, []string) {
		return func(last string) ([]string, []string) {
			return []string{python, "scripts/derive.py", library, "1", last}, nil
		}
	}
	only := func(args ...string) func(string) ([]string, []string) {
		return func(string) ([]string, []string) { return args, nil }
	}
	all := []*runner{
		{name: "verify", ours: true, upTo: 20_000, command: ours("./verify")},
		{name: "verify, one core", ours: true, upTo: 20_000, command: ours("./verify", "GOMAXPROCS=1")},
		{name: "verify, default build", ours: true, upTo: 20_000, command: ours("./verify-default")},
		{name: "verify --version", idle: true, upTo: 20, command: only("./verify", "--version")},
		{name: "its libraries alone", idle: true, upTo: 20, command: only("./libraries")},
		{name: "PARI/GP", upTo: 1000, command: func(last string) ([]string, []string) {
			return []string{"gp", "-q", "scripts/derive.gp"}, []string{"FIRST=1", "LAST=" + last}
		}},
		{name: "FLINT", upTo: 1000, command: inPython("flint")},
		{name: "SymPy", upTo: 1000, command: inPython("sympy")},
		{name: "Maxima", upTo: 20, command: func(last string) ([]string, []string) {
			return []string{"maxima", "--very-quiet", "-r", "first_P:1$ last_P:" + last + `$ batchload("scripts/derive.mac")$`}, nil
		}},
	}
	if earlier != "" {
		all = append(all, &runner{name: "an earlier verify", ours: true, upTo: 20_000, command: ours(earlier)})
	}
	return all
}

// run times one run, and checks that it found all three variants wrong at every P.
func (r *runner) run(dir string, last int) error {
	args, env := r.command(strconv.Itoa(last))
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	start := time.Now()
	out, err := cmd.Output()
	r.times = append(r.times, time.Since(start))
	if err != nil {
		return err
	}
	r.cpu = append(r.cpu, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		r.memory = max(r.memory, int64(usage.Maxrss)) //nolint:unconvert // it is an int32 on some machines
	}
	words := strings.Fields(string(out))
	refutesAll := r.ours && strings.Count(string(out), fmt.Sprintf("refuted at P = 1..%d\n", last)) == 3
	countsAll := len(words) > 0 && words[len(words)-1] == strconv.Itoa(3*last)
	if r.idle || refutesAll || countsAll {
		return nil
	}
	return fmt.Errorf("wrong answer %q", out)
}

// median returns that of some times, in milliseconds.
func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1000
}

// race runs each in turn, until it has had its share of time. The quick ones stay in step.
func race(field []*runner, dir string, last int, share time.Duration) error {
	const mostRuns = 201
	for range mostRuns {
		for _, r := range field {
			var spent time.Duration
			for _, t := range r.times {
				spent += t
			}
			if spent < share {
				if err := r.run(dir, last); err != nil {
					return fmt.Errorf("%s: %w", r.name, err)
				}
			}
		}
	}
	return nil
}

func printRows(field []*runner, last int) {
	peers := slices.DeleteFunc(slices.Clone(field), func(r *runner) bool { return r.ours || r.idle })
	slices.SortFunc(peers, func(a, b *runner) int { return cmp.Compare(median(a.times), median(b.times)) })
	for _, r := range field {
		ratio := ""
		if (r.ours || r.idle) && len(peers) > 0 {
			ratio = fmt.Sprintf("%.1f× %s; %.1f× in CPU time", median(peers[0].times)/median(r.times), peers[0].name, median(peers[0].cpu)/median(r.cpu))
		}
		fmt.Printf("| 1..%d | %s | %.1f | %.1f | %d | %d | %s |\n", last, r.name, median(r.times), median(r.cpu), r.memory/1000, len(r.times), ratio)
	}
}

func compare(all []*runner, ranges, skip string, share time.Duration) error {
	dir, err := os.MkdirTemp("", "peers")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := os.CopyFS(dir, scripts); err != nil {
		return err
	}
	for _, b := range []struct{ name, cgo, path string }{
		{"verify", "0", "cmd/verify"}, {"verify-default", "", "cmd/verify"}, {"libraries", "0", "internal/peers/libraries"},
	} {
		build := exec.Command("go", "build", "-o", filepath.Join(dir, b.name), "example.org/verify/"+b.path)
		build.Env = append(os.Environ(), "CGO_ENABLED="+b.cgo)
		if out, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%w\n%s", err, out)
		}
	}
	present := slices.DeleteFunc(all, func(r *runner) bool {
		if slices.Contains(strings.Split(strings.ToLower(skip), ","), strings.ToLower(r.name)) {
			return true
		}
		err := r.run(dir, 2) // this also warms the file cache
		if err != nil {
			log.Printf("%s is left out: %v", r.name, err)
		}
		return err != nil
	})
	fmt.Println("| P | program | median, ms | CPU, ms | peak, MB | runs | speed against the fastest peer |\n|---|---|--:|--:|--:|--:|---|")
	for text := range strings.SplitSeq(ranges, ",") {
		last, err := strconv.Atoi(text)
		if err != nil {
			return err
		}
		var field []*runner
		for _, r := range present {
			if r.times, r.cpu, r.memory = nil, nil, 0; last <= r.upTo {
				field = append(field, r)
			}
		}
		if err := race(field, dir, last, share); err != nil {
			return err
		}
		printRows(field, last)
	}
	return nil
}

func main() {
	python := flag.String("python", "python3", "a Python that has python-flint, sympy and gmpy2")
	earlier := flag.String("earlier", "", "the absolute path of another build of verify, to be timed too")
	ranges := flag.String("P", "20,200,1000", "the last P of each range")
	share := flag.Duration("time", 5*time.Second, "how long each program is rerun on each range")
	skip := flag.String("skip", "", "programs to leave out, such as Maxima,SymPy")
	flag.Parse()
	log.SetFlags(0)
	if err := compare(runners(*python, *earlier), *ranges, *skip, max(*share, 1)); err != nil {
		log.Fatal(err)
	}
}
