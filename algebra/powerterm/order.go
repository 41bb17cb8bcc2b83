package powerterm

import (
	"cmp"
	"container/heap"
	"slices"
)

// multiplyAll multiplies factors in an order that keeps the products small. Each
// group of factors that are linked by shared atoms is multiplied out on its own,
// and the groups, whose sizes can only multiply, come together last.
func (v *converter) multiplyAll(factors [][]*term) []*term {
	switch {
	case len(factors) == 0:
		return []*term{one}
	case len(factors) == 1:
		return factors[0]
	}
	var products [][]*term
	done := 0
	for _, group := range v.schedule(factors) {
		product := factors[group[0]]
		for _, i := range group[1:] {
			if len(product) == 0 {
				return nil
			}
			if done++; len(product) > 256 {
				v.b.Progress("power terms: %d of %d factors multiplied, %d terms", done, len(factors), len(product))
			}
			product = v.product(product, factors[i])
		}
		products = append(products, product)
	}
	slices.SortStableFunc(products, func(x, y []*term) int { return cmp.Compare(len(x), len(y)) })
	size := 1.0
	for _, terms := range products {
		size = min(size*float64(len(terms)), 1<<50)
	}
	v.foresee(size, 32)
	product := products[0]
	for _, next := range products[1:] {
		if len(product) > 0 {
			product = v.product(product, next)
		}
	}
	return product
}

// A candidate is a factor that may be multiplied next.
type candidate struct {
	factor  int
	started bool // one of its atoms is in the product so far
	fresh   int  // the number of its atoms that are not
	pull    int  // how many factors have each of its atoms, in all
}

// candidates is a heap. A factor that brings in few atoms adds few terms, and one
// whose atoms are in many others lets those follow soon.
type candidates []candidate

func (h candidates) Len() int      { return len(h) }
func (h candidates) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *candidates) Push(x any)   { *h = append(*h, x.(candidate)) }

func (h *candidates) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (h candidates) Less(i, j int) bool {
	x, y := h[i], h[j]
	if x.started != y.started {
		return x.started
	}
	return cmp.Or(cmp.Compare(x.fresh, y.fresh), cmp.Compare(y.pull, x.pull), cmp.Compare(x.factor, y.factor)) < 0
}

// schedule returns the groups of factors, each in its order of multiplication.
func (c *calculus) schedule(factors [][]*term) (groups [][]int) {
	supports, users := make([]set, len(factors)), map[int32][]int{}
	for i, terms := range factors {
		supports[i] = c.support(terms)
		for _, a := range supports[i] {
			users[a] = append(users[a], i)
		}
	}
	latest := make([]candidate, len(factors))
	for i, support := range supports {
		c.b.Tick()
		latest[i] = candidate{factor: i, fresh: len(support)}
		for _, a := range support {
			latest[i].pull += len(users[a])
		}
	}
	queue, taken := candidates(slices.Clone(latest)), make([]bool, len(factors))
	for heap.Init(&queue); len(queue) > 0; {
		c.b.Tick()
		next := heap.Pop(&queue).(candidate)
		if taken[next.factor] {
			continue
		}
		if taken[next.factor] = true; !next.started {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], next.factor)
		for _, a := range supports[next.factor] {
			for _, i := range users[a] {
				if c.b.Tick(); !taken[i] {
					latest[i].started, latest[i].fresh = true, latest[i].fresh-1
					heap.Push(&queue, latest[i])
				}
			}
			delete(users, a)
		}
	}
	return groups
}
