package series_test

import (
	"context"
	"fmt"
	"log"

	"example.org/verify/exprtree"
	"example.org/verify/series"
)

// The sum of 1 from 3 to n is n − 2, but not where the sum is empty.
func ExampleDomain_Compare() {
	n := exprtree.Sym("n")
	sum := exprtree.Named(exprtree.Sum, "k", exprtree.Int(1), exprtree.Int(3), n)
	for least := 2; least >= 1; least-- {
		domain := series.Domain{Integers: []string{"n"}, Conditions: []*exprtree.Expr{exprtree.New(exprtree.LessEq, exprtree.Int(least), n)}}
		c, err := domain.Compare(context.Background(), sum, exprtree.Minus(n, exprtree.Int(2)))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("from %d: %v", least, c.Outcome == series.Equal)
		for _, at := range c.Witness {
			value, _ := at.Value.Rat()
			fmt.Printf(", as %s = %v shows", at.Name, value)
		}
		fmt.Println()
	}
	// Output:
	// from 2: true
	// from 1: false, as n = 1 shows
}
