package setcover

import (
	"slices"

	"dyadic/algebra/budget"
)

// A side is the rows or the columns of a matrix that is being reduced. A line is
// one of them, and lists the lines of the other side that it meets.
type side struct {
	lines   [][]int32 // may still list what is gone; see line
	size    []int32
	sketch  []uint64 // bit x%64 for each x listed
	gone    []bool
	queued  []bool
	queue   []int32 // the lines that have shrunk since they were looked at
	crosses *side
}

func newSide(b *budget.Budget, lines [][]int32) *side {
	n := len(lines)
	s := &side{lines: lines, sketch: make([]uint64, n), gone: make([]bool, n), queued: make([]bool, n)}
	for x, line := range lines {
		b.Tick()
		s.size, s.sketch[x] = append(s.size, int32(len(line))), sketch(line)
		s.enqueue(int32(x))
	}
	return s
}

func sketch(line []int32) (bits uint64) {
	for _, y := range line {
		bits |= 1 << (y & 63)
	}
	return bits
}

func (s *side) enqueue(x int32) {
	if !s.queued[x] {
		s.queued[x], s.queue = true, append(s.queue, x)
	}
}

// drain visits the queued lines that are still there.
func (s *side) drain(visit func(x int32)) {
	for len(s.queue) > 0 {
		x := s.queue[0]
		if s.queue, s.queued[x] = s.queue[1:], false; !s.gone[x] {
			visit(x)
		}
	}
}

// line returns what x still meets. Slices returned before are left as they are.
func (s *side) line(x int32) []int32 {
	if int(s.size[x]) < len(s.lines[x]) {
		s.lines[x] = slices.DeleteFunc(slices.Clone(s.lines[x]), func(y int32) bool { return s.crosses.gone[y] })
		s.sketch[x] = sketch(s.lines[x])
	}
	return s.lines[x]
}

func (s *side) remove(x int32) {
	s.gone[x] = true
	for _, y := range s.line(x) {
		s.crosses.size[y]--
		s.crosses.enqueue(y)
	}
}

// supersets yields the other lines that meet all that x meets, which is not nothing.
func (s *side) supersets(b *budget.Budget, x int32, yield func(other int32) bool) {
	line := s.line(x)
	rarest := slices.MinFunc(line, func(y, z int32) int { return int(s.crosses.size[y] - s.crosses.size[z]) })
	for _, other := range s.crosses.line(rarest) {
		b.Tick()
		possible := other != x && s.size[other] >= s.size[x] && s.sketch[x]&^s.sketch[other] == 0
		if possible && subset(line, s.lines[other]) && !yield(other) {
			return
		}
	}
}

// subset compares ascending lists.
func subset(small, large []int32) bool {
	for _, x := range small {
		at, found := slices.BinarySearch(large, x)
		if !found {
			return false
		}
		large = large[at+1:]
	}
	return true
}

// A reducer applies the rules until none applies.
type reducer struct {
	budget        *budget.Budget
	rows, columns *side
	costs         []Cost
	observe       func(Step)
	forced        []int32
}

func newReducer(b *budget.Budget, rows [][]int32, costs []Cost, observe func(Step)) *reducer {
	if observe == nil {
		observe = func(Step) {}
	}
	m := newMatrix(b, slices.Clone(rows), costs)
	r := &reducer{budget: b, rows: newSide(b, m.rows), columns: newSide(b, m.columns), costs: costs, observe: observe}
	r.rows.crosses, r.columns.crosses = r.columns, r.rows
	return r
}

func (r *reducer) run() {
	for len(r.rows.queue)+len(r.columns.queue) > 0 {
		for _, i := range r.rows.queue {
			r.takeEssential(i)
		}
		r.rows.drain(r.dropRowsAbove)
		r.columns.drain(r.dropIfDominated)
	}
}

func (r *reducer) takeEssential(i int32) {
	r.budget.Tick()
	if r.rows.gone[i] || r.rows.size[i] > 1 {
		return
	}
	j := r.rows.line(i)[0]
	r.observe(Step{Rule: Essential, Row: i, Column: j})
	r.forced = append(r.forced, j)
	for _, covered := range r.columns.line(j) {
		r.rows.remove(covered)
	}
	r.columns.remove(j)
}

func (r *reducer) dropRowsAbove(i int32) {
	r.rows.supersets(r.budget, i, func(other int32) bool {
		r.observe(Step{Rule: DominatedRow, Row: other, By: i})
		r.rows.remove(other)
		return true
	})
}

// dropIfDominated keeps the first of columns that are alike in all.
func (r *reducer) dropIfDominated(j int32) {
	r.budget.Tick()
	if r.columns.size[j] == 0 {
		r.observe(Step{Rule: NeedlessColumn, Column: j})
		r.columns.remove(j)
		return
	}
	r.columns.supersets(r.budget, j, func(other int32) bool {
		order := r.costs[other].compare(r.costs[j])
		loser, winner := j, other
		if r.columns.size[other] == r.columns.size[j] && (order > 0 || order == 0 && other > j) {
			loser, winner = other, j
		} else if order > 0 {
			return true
		}
		r.observe(Step{Rule: DominatedColumn, Column: loser, By: winner})
		r.columns.remove(loser)
		return loser != j
	})
}

// blocks returns the connected parts of what is left, the smallest first.
func (r *reducer) blocks() (blocks []*Block) {
	rowSeen, columnSeen := slices.Clone(r.rows.gone), slices.Clone(r.columns.gone)
	for first := range int32(len(rowSeen)) {
		if rowSeen[first] {
			continue
		}
		rowSeen[first] = true
		rows, columns := []int32{first}, []int32(nil)
		for next := 0; next < len(rows); next++ {
			known := len(columns)
			columns = appendUnseen(columns, r.rows.line(rows[next]), columnSeen)
			for _, j := range columns[known:] {
				r.budget.Tick()
				rows = appendUnseen(rows, r.columns.line(j), rowSeen)
			}
		}
		blocks = append(blocks, r.block(rows, columns))
	}
	slices.SortStableFunc(blocks, func(x, y *Block) int { return len(x.rows) - len(y.rows) })
	return blocks
}

func appendUnseen(to, from []int32, seen []bool) []int32 {
	for _, x := range from {
		if !seen[x] {
			seen[x], to = true, append(to, x)
		}
	}
	return to
}

func (r *reducer) block(rows, columns []int32) *Block {
	slices.Sort(rows)
	slices.Sort(columns)
	costs := make([]Cost, len(columns))
	for k, j := range columns {
		costs[k] = r.costs[j]
	}
	lines := make([][]int32, len(rows))
	for k, i := range rows {
		r.budget.Tick()
		lines[k] = slices.Clone(r.rows.line(i))
		for at, j := range lines[k] {
			index, _ := slices.BinarySearch(columns, j)
			lines[k][at] = int32(index)
		}
	}
	return &Block{matrix: newMatrix(r.budget, lines, costs), names: columns}
}
