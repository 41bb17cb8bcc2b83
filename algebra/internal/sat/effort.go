package sat

// Conflicts returns how many conflicts the solver has met: a measure of its work
// that is the same on every run.
func (s *Solver) Conflicts() int { return s.conflicts }
