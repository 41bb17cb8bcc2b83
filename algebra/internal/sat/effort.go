package sat

// EffortPerConflict is about the [Solver.Effort] that one conflict takes.
const EffortPerConflict = 256

// Conflicts returns how many conflicts the solver has met: a measure of its work
// that is the same on every run.
func (s *Solver) Conflicts() int { return s.conflicts }

// Effort is a finer measure than [Solver.Conflicts], which counts propagation. A
// unit takes some tens of nanoseconds.
func (s *Solver) Effort() int { return s.effort }
