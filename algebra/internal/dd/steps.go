package dd

import "math"

// step counts a unit of work, at a point where all tables are valid.
func (m *Manager) step() {
	if m.steps++; m.steps >= m.nextPoll {
		m.poll()
	}
}

// An abort is the panic value that ends an operation of one manager early.
type abort struct {
	m     *Manager
	cause cause
}

type cause uint8

const (
	exhausted cause = iota // the steps of a Try are used up
	swollen                // the order should be improved first
	outrun                 // the rival of an Alternate has won
)

func (m *Manager) poll() {
	m.nextPoll = min(m.steps+pollInterval, m.giveUpAt)
	m.b.Tick()
	switch {
	case m.steps >= m.giveUpAt:
		panic(abort{m, exhausted})
	case m.steps >= m.pauseAt:
		m.takePause()
	case m.used > m.restartAt:
		panic(abort{m, swollen})
	case m.steps > m.cacheAt && m.steps > pollInterval:
		m.growCache(min(2*len(m.cache), max(busyCache, cap(m.nodes)), maxCache))
	}
}

// catch calls f and reports whether it finished without that abort.
func catch(expected abort, f func()) (finished bool) {
	defer func() {
		if r := recover(); r != nil && r != any(expected) {
			panic(r)
		}
	}()
	f()
	return true
}

// Try calls f and reports whether it finished within that many steps. A step
// makes at most one node and takes some tens of nanoseconds, so this caps both
// size and time, and alike on every run. The manager stays valid if f is cut off.
func (m *Manager) Try(steps int, f func()) bool {
	outer := m.giveUpAt
	m.giveUpAt = m.steps + min(steps, outer-m.steps)
	m.nextPoll = min(m.nextPoll, m.giveUpAt)
	finished := func() bool {
		defer func() { m.giveUpAt = outer }()
		return catch(abort{m, exhausted}, f)
	}()
	if !finished {
		m.poll() // an enclosing Try may have run out too
	}
	return finished
}

// Alternate calls f, and after that many steps lets a rival method take a turn,
// which must not use m. The rival returns the steps until its next turn, or 0 to
// cut f off. Alternate reports whether f finished.
func (m *Manager) Alternate(steps int, rival func() (steps int), f func()) (finished bool) {
	m.pauseAt, m.pause = m.steps+steps, rival
	defer func() { m.pauseAt, m.pause = math.MaxInt, nil }()
	return catch(abort{m, outrun}, f)
}

func (m *Manager) takePause() {
	steps := m.pause()
	if steps == 0 {
		panic(abort{m, outrun})
	}
	m.pauseAt = m.steps + steps
}
