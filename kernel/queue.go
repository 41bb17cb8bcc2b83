package kernel

import (
	"sync"
	"time"
)

const (
	// maxQueued bounds the bytes of waiting requests. Beyond it the shell
	// channel is not read, and requests wait at their senders.
	maxQueued = 256 << 20
	// requestCost is what a waiting request costs beyond its bytes.
	requestCost = 512
	// burstGap is the pause that ends a burst of requests, such as "Run All".
	burstGap = 50 * time.Millisecond
	// maxBurst bounds the wait for such a pause.
	maxBurst = time.Second
)

// A queue holds the shell requests of all clients, in the order of arrival.
type queue struct {
	mu       sync.Mutex
	changed  sync.Cond
	requests []*request
	cost     int
	closed   bool
}

func newQueue() *queue {
	q := new(queue)
	q.changed.L = &q.mu
	return q
}

func (r *request) cost() int {
	return requestCost + len(r.header) + len(r.metadata) + len(r.content)
}

func (q *queue) push(r *request) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.cost > maxQueued && !q.closed {
		q.changed.Wait()
	}
	if !q.closed {
		r.arrived = time.Now()
		q.requests = append(q.requests, r)
		q.cost += r.cost()
		q.changed.Broadcast()
	}
}

// pop waits for a request. It returns nil once the queue is closed and empty.
func (q *queue) pop() *request {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.requests) == 0 {
		if q.closed {
			return nil
		}
		q.changed.Wait()
	}
	r := q.requests[0]
	q.requests[0], q.requests = nil, q.requests[1:]
	q.cost -= r.cost()
	q.changed.Broadcast()
	return r
}

func (q *queue) close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.changed.Broadcast()
}

// abortAfter marks what waits behind a cell that has just failed.
//
// A cell can fail sooner than the rest of a "Run All" arrives, so this also
// waits for the end of that client's burst. It is called before the failure is
// announced: what a client sends in answer to the failure is never marked.
func (q *queue) abortAfter(failed *request) {
	now := time.Now()
	for {
		pause := burstGap - time.Since(q.mark(failed, now))
		if pause <= 0 || time.Since(now) > maxBurst {
			return
		}
		time.Sleep(pause)
	}
}

// mark aborts the requests that came before the failure or from its client,
// and returns when that client's last cell came.
func (q *queue) mark(failed *request, failure time.Time) (last time.Time) {
	q.mu.Lock()
	defer q.mu.Unlock()
	last = failed.arrived
	for _, r := range q.requests {
		own := r.session == failed.session
		if r.kind == "execute_request" && (own || r.arrived.Before(failure)) {
			r.aborted = true
			if own {
				last = r.arrived
			}
		}
	}
	return last
}
