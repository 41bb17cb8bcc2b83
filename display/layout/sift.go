package layout

import "slices"

// Sifting takes one block out of the drawing and puts it back where it crosses
// least. A block is a real vertex, or all the dummies of one edge: moving those
// one at a time gains nothing, since a crossing only slides along the edge.

// siftBlocks sifts each block once, or until it has done that much work, and
// returns the work done.
func (l *layering) siftBlocks(allowed int) int {
	s := sifter{layering: l}
	for _, chain := range l.chains {
		if len(chain) > 2 && s.work < allowed {
			s.reroute(chain)
		}
	}
	for v := 0; v < l.real && s.work < allowed; v++ {
		s.sift(v)
	}
	return s.work + 1
}

type sifter struct {
	*layering
	work  int
	costs [][]int // for each dummy of an edge, the least crossings to each slot
	row   []int
}

// sift moves a vertex to the best place in its layer; of equal ones it takes
// another than its own, which lets the search cross a plateau.
func (s *sifter) sift(v int) {
	s.b.Tick()
	home := s.place[v]
	s.remove(v)
	best, least, change := 0, 0, 0
	for i, w := range s.layers[s.rank[v]] {
		change += s.passing(s.up[v], s.up[w]) + s.passing(s.down[v], s.down[w])
		if change < least || change == least && best == home {
			best, least = i+1, change
		}
	}
	s.insert(v, best)
}

// passing is the change in crossings on one side when a vertex with these
// neighbours passes one with those, to the right.
func (s *sifter) passing(these, those []int) int {
	change := 0
	for _, v := range these {
		for _, w := range those {
			if s.place[v] < s.place[w] {
				change++
			} else if s.place[v] > s.place[w] {
				change--
			}
		}
	}
	s.work += len(these)*len(those) + 1
	return change
}

func (s *sifter) remove(v int) {
	r := s.rank[v]
	s.layers[r] = slices.Delete(s.layers[r], s.place[v], s.place[v]+1)
	s.number(s.layers[r])
}

func (s *sifter) insert(v, slot int) {
	r := s.rank[v]
	s.layers[r] = slices.Insert(s.layers[r], slot, v)
	s.number(s.layers[r])
}

// reroute gives a long edge a route of fewest crossings among all routes through
// the slots between the other vertices, as a shortest path from layer to layer.
func (s *sifter) reroute(chain []int) {
	dummies := chain[1 : len(chain)-1]
	for _, v := range dummies {
		s.remove(v)
		s.place[v] = -1
	}
	for len(s.costs) < len(dummies) {
		s.costs = append(s.costs, nil)
	}
	s.costs[0] = s.fromVertex(s.costs[0], chain[0], dummies[0], s.up)
	for i := 1; i < len(dummies); i++ {
		s.costs[i] = s.step(s.costs[i], s.costs[i-1], s.rank[dummies[i]])
	}
	last := len(dummies) - 1
	s.row = s.fromVertex(s.row, chain[len(chain)-1], dummies[last], s.down)
	slots := make([]int, len(dummies))
	for i := last; i >= 0; i-- {
		slots[i] = cheapest(s.costs[i], s.row)
		if i > 0 {
			s.row = s.fromSlot(s.row, slots[i], s.rank[dummies[i-1]], s.down)
		}
	}
	for i, v := range dummies {
		s.insert(v, slots[i])
	}
}

// cheapest returns the index at which the sum of two rows is least.
func cheapest(these, those []int) int {
	best := 0
	for i := range these {
		if these[i]+those[i] < these[best]+those[best] {
			best = i
		}
	}
	return best
}

// fromVertex returns the crossings of an edge from the real vertex v to each
// slot in the layer of its dummy.
func (s *sifter) fromVertex(row []int, v, dummy int, towards [][]int) []int {
	return s.crossed(row, 2*s.place[v], s.rank[dummy], towards)
}

// fromSlot is fromVertex for an edge from a slot, which is left of the vertex
// that has its number.
func (s *sifter) fromSlot(row []int, slot, rank int, towards [][]int) []int {
	return s.crossed(row, 2*slot-1, rank, towards)
}

// crossed returns the crossings of an edge to each slot of a rank, from half of
// origin in the neighbouring layer, less those to the first slot.
func (s *sifter) crossed(row []int, origin, rank int, towards [][]int) []int {
	s.b.Tick()
	row = append(row[:0], 0)
	cost := 0
	for _, w := range s.layers[rank] {
		for _, u := range towards[w] {
			if at := 2 * s.place[u]; at > origin {
				cost++
			} else if at < origin && at >= 0 {
				cost--
			}
		}
		row = append(row, cost)
	}
	s.work += len(row)
	return row
}

// step extends the least crossings to each slot of the rank above, to this rank.
func (s *sifter) step(row, above []int, rank int) []int {
	// totals[i] is the cost by way of slot i above to the slot at hand, which
	// starts at the far left, where it crosses every edge that starts left of i.
	totals, edges := append(s.row[:0], above...), 0
	for i, u := range s.layers[rank-1] {
		for _, w := range s.down[u] {
			if s.place[w] >= 0 {
				edges++
			}
		}
		totals[i+1] += edges
	}
	row = append(row[:0], slices.Min(totals))
	for _, w := range s.layers[rank] {
		s.b.Tick()
		for _, u := range s.up[w] {
			if at := s.place[u]; at >= 0 {
				for i := range totals[:at+1] {
					totals[i]++
				}
				for i := at + 1; i < len(totals); i++ {
					totals[i]--
				}
			}
		}
		row = append(row, slices.Min(totals))
	}
	s.row = totals
	s.work += len(row) * len(totals) / 4
	return row
}
