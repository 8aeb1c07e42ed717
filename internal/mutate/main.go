// Mutate tests the prover's defences against a mistake in one of its rules. It changes one sign or constant at a time,
// and asks whether a wrong proof then gets through, and whether the tests notice. Run it in the project's top folder:
//
//	go run ./internal/mutate
//
// It exits with 1 if a wrong proof gets through, or if the tests kill too few. docs/testing.md has the method.
package main

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"strings"

	"example.org/verify/internal/parallel"
)

var (
	seed    = flag.Uint64("seed", 5, "chooses the mutants, and the formulas beside those of the tests")
	wanted  = flag.Int("mutants", 100, "how many mutants that change a result to try")
	only    = flag.String("only", "", "try only the mutants whose description holds this text, such as a file and a line")
	isChild = flag.Bool("child", false, "answer one request on standard input; for the command's own use")
)

// mostProbes bounds the probes that one mutant is run on.
const mostProbes = 50

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	command := run
	if *isChild {
		command = serve
	}
	err := command(ctx)
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	dir, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	s, err := newSchema(ctx, "./internal/prover/...", dir)
	if err != nil {
		return err
	}
	if err := s.compile(ctx, s.child(), "./internal/mutate", "build"); err != nil {
		return err
	}
	probes, err := ask[[]probe](ctx, s, request{Seed: *seed})
	if err != nil {
		return fmt.Errorf("surveying the claims: %w", err)
	}
	suites, err := s.suites(ctx)
	if err != nil {
		return err
	}
	r := rand.New(rand.NewPCG(*seed, 2))
	queue := slices.DeleteFunc(slices.Clone(s.mutations), func(m mutation) bool { return *only != "" && !strings.Contains(m.describe(), *only) })
	r.Shuffle(len(queue), func(i, j int) { queue[i], queue[j] = queue[j], queue[i] })
	fmt.Printf("%d mutations, %d claims and formulas, seed %d\n", len(queue), len(probes), *seed)

	var all tally
	for len(queue) > 0 && all.changing() < *wanted {
		batch := make(tally, min(len(queue), *wanted-all.changing()))
		for i := range batch {
			batch[i] = trial{mutation: queue[i], probes: reaching(r, probes, queue[i].id)}
		}
		if err := parallel.Do(ctx, len(batch), func(i int) error { batch[i].examine(ctx, s); return nil }); err != nil {
			return err
		}
		all, queue = append(all, batch...), queue[len(batch):]
	}
	fmt.Printf("%d of %d get a wrong proof through; the tests run next\n", all.reaching(gotThrough), all.changing())
	if err := parallel.Do(ctx, len(all), func(i int) error { return all[i].test(ctx, suites) }); err != nil {
		return err
	}
	all.print(os.Stdout)
	return all.verdict()
}

// reaching returns a sample of the probes that run the site of a mutation.
func reaching(r *rand.Rand, probes []probe, id int) (sample []probe) {
	for _, i := range r.Perm(len(probes)) {
		p := probes[i]
		if _, reaches := slices.BinarySearch(p.Reaches, id); reaches && len(sample) < mostProbes {
			p.Reaches = nil
			sample = append(sample, p)
		}
	}
	return sample
}
