package logic

import (
	"sync"

	"dyadic/algebra/budget"
)

// A runner gives an answer, or leaves the race.
type runner[T any] func(*budget.Budget) (answer T, ok bool)

// race returns the first answer, once all runners have stopped. A runner that
// meets a limit leaves the race, unless it is the vital one, which may be nil,
// or the last: then the race ends with that limit.
func race[T any](b *budget.Budget, vital runner[T], runners ...runner[T]) T {
	optional := len(runners)
	if vital != nil {
		runners = append(runners, vital)
	}
	var r referee[T]
	budget.Parallel(len(runners), func(i int) {
		b.Within(0, func(own *budget.Budget) { r.run(own, runners[i], i >= optional) })
	})
	if !r.won {
		budget.Resume(r.limit)
	}
	return r.answer
}

// A referee stops all runners when the race is over.
type referee[T any] struct {
	mu        sync.Mutex
	running   []*budget.Budget
	over, won bool
	answer    T
	limit     error
}

// run lets one runner run under a budget of its own.
func (r *referee[T]) run(own *budget.Budget, run runner[T], vital bool) {
	r.mu.Lock()
	r.running = append(r.running, own)
	late := r.over
	r.mu.Unlock()
	if late {
		return
	}
	var answer T
	var limit error
	ok, decisive := false, true // so that a panic ends the race too
	defer func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.over || !decisive && limit == nil {
			return
		}
		r.answer, r.won, r.limit, r.over = answer, ok, limit, decisive
		if decisive {
			for _, other := range r.running {
				other.SetLimits(budget.Limits{Time: 1})
			}
		}
	}()
	limit = budget.Try(func() { answer, ok = run(own) })
	decisive = ok || vital
}
