package identities_test

import (
	"context"
	"fmt"
	"log"

	"example.org/verify/identities"
)

func ExampleCheck() {
	r, err := identities.Check(context.Background(), `\sum_{k=1}^{n} k = \frac{n(n-1)}{2}`, identities.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Verdict, r.Assumptions)
	fmt.Println("at", r.Witness.At[0].Name, "=", identities.Plain(r.Witness.At[0].Value))
	fmt.Println("off by", identities.Plain(r.Residual))
	fmt.Println("mended:", identities.LaTeX(r.Repairs[0].Formula))
	// Output:
	// refuted [n integer >= 1]
	// at n = 1
	// off by -n
	// mended: \frac{n(n + 1)}{2}
}

func ExampleSimplify() {
	s, err := identities.Simplify(context.Background(), "integrate(x^n*exp(-a*x), x, 0, inf)", identities.Options{Assume: []string{"a>0"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(identities.Plain(s.Formula))
	// Output: n!/a^(n + 1)
}

func ExampleParse() {
	ctx := context.Background()
	r, err := identities.Parse(ctx, `e^{x} - 1`, identities.Options{Let: []string{"x=1e-30"}})
	if err != nil {
		log.Fatal(err)
	}
	value, err := identities.Evaluate(ctx, r.Formula, 35)
	fmt.Println(identities.Plain(r.Formula), "=", value, err)
	// Output: exp(1e-30) - 1 = 1.0000000000000000000000000000005000e-30 <nil>
}
