package trace_test

import (
	"fmt"

	"dyadic/algebra/trace"
)

func Example() {
	steps := new(trace.Trace)
	stage := steps.Begin("Counting", "n")
	for n := range 10_000 {
		stage.Step(n)
	}
	fmt.Println(stage.Rows[stage.Cut-1], stage.Omitted, "omitted", stage.Rows[stage.Cut], len(stage.Rows), "kept")
	// Output: [1999] 7980 omitted [9980] 2020 kept
}
