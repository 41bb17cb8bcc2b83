// Package sat decides and counts where a decision diagram would explode.
//
// The [Solver] does conflict-driven clause learning: it propagates unit clauses
// through two watched literals, learns the first-UIP clause of each conflict,
// branches on the most active variable with its last sign, restarts on the Luby
// sequence and keeps the learnt clauses of low glue (Eén and Sörensson, "An
// Extensible SAT-solver"; Audemard and Simon, "Predicting Learnt Clauses Quality
// in Modern SAT Solvers"). An [Encoder] turns any Boolean value into clauses, and
// [Count] counts models by splitting into independent components.
//
// Nothing here depends on a clock or on chance.
package sat

import (
	"math"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// A Lit is a literal over a solver's variables.
type Lit = boolean.Lit

// A clause is an offset into the arena, where a header precedes the literals.
type clause int32

const (
	sizeField   = iota
	glueField   // 0 for a clause of the problem
	resumeField // where the last search for a new watch ended
	header

	noClause clause = -1
)

// A watch is a clause to visit when a literal becomes false, unless its
// blocker is true.
type watch struct {
	clause  clause
	blocker Lit
}

// A Solver holds clauses and decides them, again and again. It must not be used
// after its budget has unwound one of its methods.
type Solver struct {
	budget *budget.Budget

	arena   []Lit
	watches [][]watch // by literal
	learnt  []clause
	refuted bool

	values []int8 // by literal: 1 true, -1 false, 0 open
	levels []int32
	reason []clause
	trail  []Lit
	starts []int // where each decision level begins on the trail
	head   int   // the trail is propagated up to here

	order order
	phase []bool // the value that a decision gives each variable
	model []bool

	learner
	keep   int // how many learnt clauses there may be
	effort int
}

// NewSolver returns a solver without variables that works under b.
func NewSolver(b *budget.Budget) *Solver {
	return &Solver{budget: b, order: order{increment: 1}, keep: firstKeep}
}

// NewVar adds a variable and returns its positive literal.
func (s *Solver) NewVar() Lit {
	s.budget.Tick()
	v := len(s.levels)
	s.watches = append(s.watches, nil, nil)
	s.values = append(s.values, 0, 0)
	s.levels = append(s.levels, 0)
	s.reason = append(s.reason, noClause)
	s.phase = append(s.phase, false)
	s.seen = append(s.seen, false)
	s.order.grow()
	return boolean.NewLit(v, false)
}

// Add adds a clause. It may repeat literals, and is not kept by the solver.
func (s *Solver) Add(lits ...Lit) {
	s.budget.Tick()
	s.backtrack(0)
	s.clause = append(s.clause[:0], lits...)
	slices.Sort(s.clause)
	open := s.clause[:0]
	for _, l := range slices.Compact(s.clause) {
		if s.values[l] > 0 || len(open) > 0 && open[len(open)-1] == l.Not() {
			return
		}
		if s.values[l] == 0 {
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], noClause)
		s.refuted = s.refuted || s.propagate() != noClause
	default:
		s.store(open, 0)
	}
}

// Solve reports whether the clauses have a model in which the assumptions hold.
func (s *Solver) Solve(assumptions ...Lit) bool {
	satisfiable, _ := s.SolveWithin(math.MaxInt, assumptions...)
	return satisfiable
}

// SolveWithin is [Solver.Solve], but gives up after that many conflicts.
func (s *Solver) SolveWithin(conflicts int, assumptions ...Lit) (satisfiable, decided bool) {
	return s.search(conflicts, assumptions, nil)
}

// Value returns the value of l in the last model found.
func (s *Solver) Value(l Lit) bool { return s.model[l.Index()] != l.Negated() }

func (s *Solver) lits(c clause) []Lit {
	return s.arena[c+header : c+header+clause(s.arena[c+sizeField])]
}

// store adds a clause and watches its first two literals.
func (s *Solver) store(lits []Lit, glue int) clause {
	if need := len(s.arena) + header + len(lits); need > cap(s.arena) {
		if need > math.MaxInt32 {
			budget.Refuse("the clauses have more than %d literals; ask about a smaller formula", math.MaxInt32)
		}
		s.budget.Reserve(need+need/4, 4)
	}
	c := clause(len(s.arena))
	s.arena = append(append(s.arena, Lit(len(lits)), Lit(glue), 2), lits...)
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{c, lits[1]})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{c, lits[0]})
	if glue > 0 {
		s.learnt = append(s.learnt, c)
	}
	return c
}

func (s *Solver) level() int { return len(s.starts) }

func (s *Solver) assign(l Lit, reason clause) {
	s.values[l], s.values[l.Not()] = 1, -1
	s.levels[l.Index()], s.reason[l.Index()] = int32(s.level()), reason
	s.trail = append(s.trail, l)
}

// decide opens a level in which l holds. It must not be false.
func (s *Solver) decide(l Lit) {
	s.starts = append(s.starts, len(s.trail))
	if s.values[l] == 0 {
		s.assign(l, noClause)
	}
}

func (s *Solver) backtrack(level int) {
	if s.level() <= level {
		return
	}
	s.head = s.starts[level]
	for _, l := range s.trail[s.head:] {
		s.values[l], s.values[l.Not()] = 0, 0
		s.phase[l.Index()] = !l.Negated()
		s.order.insert(int32(l.Index()))
	}
	s.trail, s.starts = s.trail[:s.head], s.starts[:level]
}

// propagate assigns what the clauses force, and returns a false clause if any.
func (s *Solver) propagate() clause {
	for s.head < len(s.trail) {
		s.budget.Tick()
		s.head++
		s.effort += 1 + len(s.watches[s.trail[s.head-1].Not()])/4
		if conflict := s.falsify(s.trail[s.head-1].Not()); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

// falsify visits the clauses that watch l, which has become false.
func (s *Solver) falsify(l Lit) clause {
	watches, values := s.watches[l], s.values
	kept := watches[:0]
	for i, w := range watches {
		if values[w.blocker] > 0 {
			kept = append(kept, w)
			continue
		}
		lits := s.lits(w.clause)
		other := lits[0] ^ lits[1] ^ l
		lits[0], lits[1], w.blocker = other, l, other
		if values[other] <= 0 && s.moveWatch(w, lits) {
			continue
		}
		kept = append(kept, w)
		if values[other] < 0 {
			s.watches[l] = append(kept, watches[i+1:]...)
			return w.clause
		}
		if values[other] == 0 {
			s.assign(other, w.clause)
		}
	}
	s.watches[l] = kept
	return noClause
}

// moveWatch replaces lits[1] by a literal that is not false. The search goes
// round from where it last ended, or a long clause would take quadratic time.
func (s *Solver) moveWatch(w watch, lits []Lit) bool {
	k := int(s.arena[w.clause+resumeField])
	for range len(lits) - 2 {
		if l := lits[k]; s.values[l] >= 0 {
			lits[1], lits[k] = l, lits[1]
			s.arena[w.clause+resumeField] = Lit(k)
			s.watches[l] = append(s.watches[l], w)
			return true
		}
		if k++; k == len(lits) {
			k = 2
		}
	}
	return false
}
