package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/limits"
)

// parseRange reads "7", "1..20" or "1,2,5..8" as ascending values, and "all" as none.
func parseRange(text string) ([]int, error) {
	if strings.TrimSpace(text) == "all" {
		return nil, nil
	}
	var runs [][2]int
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRun := strings.Cut(part, "..")
		if !isRun {
			to = from
		}
		first, err := parseValue(from)
		if err != nil {
			return nil, err
		}
		last, err := parseValue(to)
		if err != nil {
			return nil, err
		}
		if first > last {
			return nil, fmt.Errorf("the range runs backward; write %d..%d", last, first)
		}
		runs = append(runs, [2]int{first, last})
	}
	slices.SortFunc(runs, func(a, b [2]int) int { return a[0] - b[0] })
	var values []int
	next := 0
	for _, run := range runs {
		for next = max(next, run[0]); next <= run[1]; next++ {
			values = append(values, next)
		}
	}
	return values, nil
}

func parseValue(text string) (int, error) {
	p, err := strconv.Atoi(strings.TrimSpace(text)) // out of range, it gives the nearest int
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, fmt.Errorf("%q is not a whole number; a range is 7, 1..20, 1,2,5..8 or all", text)
	case p < 0:
		return 0, errors.New("each P must be at least 0")
	}
	return p, limits.Check(float64(p), limits.P, "for P")
}
