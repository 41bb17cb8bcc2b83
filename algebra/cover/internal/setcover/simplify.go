package setcover

// simplify applies the rules of reduction for columns to the present subproblem,
// and reports whether every row can still be covered.
func (s *search) simplify() bool {
	for {
		s.dropDominated()
		fixed := len(s.trail)
		if !s.takeEssential() {
			return false
		}
		if len(s.trail) == fixed {
			return true
		}
	}
}

func (s *search) takeEssential() (coverable bool) {
	for i, row := range s.rows {
		if s.times[i] > 0 {
			continue
		}
		s.budget.Tick()
		count, last := 0, int32(0)
		for _, j := range row {
			if s.state[j] == free {
				if count, last = count+1, j; count > 1 {
					break
				}
			}
		}
		if count == 0 {
			return false
		}
		if count == 1 {
			s.fix(last, taken)
		}
	}
	return true
}

// dropDominated fixes each free column at 0 whose open rows another one covers for
// no more. That other may be refuted: a better cover with the first would give a
// better cover with it, and there is none.
func (s *search) dropDominated() {
	s.marks = s.marks[:0]
	for j, column := range s.columns {
		var bits uint64
		if s.state[j] == free || s.state[j] == refuted {
			for _, i := range column {
				if s.times[i] == 0 {
					bits |= 1 << (i & 63)
				}
			}
		}
		s.marks = append(s.marks, bits)
	}
	for j := int32(len(s.columns)) - 1; j >= 0; j-- {
		s.budget.Tick()
		if s.state[j] == free && (s.marks[j] == 0 || s.hasBetter(j)) {
			s.fix(j, dominated)
			s.marks[j] = 0
		}
	}
}

func (s *search) hasBetter(j int32) bool {
	open := s.open[:0]
	var shortest []int32
	for _, i := range s.columns[j] {
		if s.times[i] == 0 {
			if open = append(open, i); shortest == nil || len(s.rows[i]) < len(shortest) {
				shortest = s.rows[i]
			}
		}
	}
	s.open = open
	for _, k := range shortest {
		if s.marks[j]&^s.marks[k] == 0 && k != j && s.noDearer(k, j) && subset(open, s.columns[k]) {
			return true
		}
	}
	return false
}

func (g goal) noDearer(k, j int32) bool {
	if g.part == 0 {
		return g.costs[k][0] <= g.costs[j][0]
	}
	return g.costs[k].compare(g.costs[j]) <= 0
}
