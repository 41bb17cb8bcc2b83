package budget_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"dyadic/algebra/budget"
)

func Example() {
	err := budget.Run(context.Background(), budget.Limits{Time: time.Millisecond}, func(b *budget.Budget) error {
		for {
			b.Tick()
		}
	})
	fmt.Println(err)
	// Output: the time limit of 1ms is used up; raise it with limits(seconds=…)
}

func spin(b *budget.Budget) {
	for {
		b.Tick()
	}
}

func TestLimits(t *testing.T) {
	for want, work := range map[string]func(b *budget.Budget){
		"memory limit of 50 MB": func(b *budget.Budget) { b.Reserve(10_000_000, 8) },
		"terabyte":              func(b *budget.Budget) { b.Reserve(1<<62, 8) },
		"levels deep":           func(b *budget.Budget) { b.Depth(budget.MaxDepth + 1) },
		"in a worker": func(*budget.Budget) {
			budget.Parallel(2, func(worker int) {
				if worker == 1 {
					budget.Refuse("in a worker")
				}
			})
		},
		"more than the memory limit": func(b *budget.Budget) {
			for kept := [][]byte{}; ; kept = append(kept, make([]byte, 1<<16)) {
				b.Tick()
			}
		},
	} {
		err := budget.Run(t.Context(), budget.Limits{Memory: 50e6}, func(b *budget.Budget) error { work(b); return nil })
		if limit := new(budget.LimitError); !errors.As(err, &limit) || !strings.Contains(limit.Reason, want) {
			t.Errorf("got %v, want a LimitError with %q", err, want)
		}
	}
}

func TestGarbageDoesNotCount(t *testing.T) {
	var last []byte
	err := budget.Run(t.Context(), budget.Limits{Memory: 100e6}, func(b *budget.Budget) error {
		for range 30 {
			b.Reserve(10e6, 1)
			last = make([]byte, 10e6)
		}
		return nil
	})
	if err != nil || len(last) == 0 {
		t.Error(err)
	}
}

func TestWithin(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := budget.Run(ctx, budget.Limits{}, func(b *budget.Budget) error {
		if b.Within(time.Millisecond, spin) || !b.Within(time.Hour, func(*budget.Budget) {}) {
			t.Error("Within misreports whether the work finished")
		}
		b.Within(time.Hour, func(inner *budget.Budget) { cancel(); spin(inner) })
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the outer budget's end", err)
	}
}

func TestOtherPanicsPass(t *testing.T) {
	defer func() {
		if r := recover(); r != "fault" {
			t.Errorf("recovered %v", r)
		}
	}()
	_ = budget.Run(t.Context(), budget.Limits{}, func(*budget.Budget) error { panic("fault") })
}
