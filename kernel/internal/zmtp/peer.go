package zmtp

import (
	"bufio"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	// writeStep is the most that is written between two notes of progress.
	writeStep = 1 << 16
	// packetCost is what a queued packet costs beyond its bytes.
	packetCost = 256
	// maxPingContext is how much of a PING its PONG must give back.
	maxPingContext = 16
)

// A packet is a message, or a PONG command, that waits to be written.
type packet struct {
	frames [][]byte
	pong   bool
}

func (p packet) cost() int64 {
	n := packetCost
	for _, frame := range p.frames {
		n += len(frame)
	}
	return int64(n)
}

// A peer is one connection. It has a goroutine that reads, one that writes,
// and a queue of its own, so that sending to it never blocks.
type peer struct {
	raw net.Conn

	// These are guarded by the socket's lock, and set after the handshake.
	identity string
	serial   uint64 // counts the socket's handshakes, from 1
	topics   []string

	backlog atomic.Int64 // the cost of all that is not written yet
	moved   atomic.Int64 // when the backlog began or last shrank, by clock

	mu      sync.Mutex
	changed sync.Cond
	queue   []packet
	closing bool // no more is queued; the writer ends when the queue is empty
}

func newPeer(raw net.Conn) *peer {
	p := &peer{raw: raw}
	p.changed.L = &p.mu
	return p
}

var epoch = time.Now()

// clock is a monotonic time that fits an atomic integer.
func clock() int64 { return int64(time.Since(epoch)) }

func (p *peer) enqueue(next packet) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closing {
		return
	}
	if p.backlog.Load() == 0 {
		p.moved.Store(clock())
	}
	p.backlog.Add(next.cost())
	p.queue = append(p.queue, next)
	p.changed.Signal()
}

// dequeue waits for packets and takes them all. It returns nil at the end.
func (p *peer) dequeue() []packet {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.queue) == 0 && !p.closing {
		p.changed.Wait()
	}
	batch := p.queue
	p.queue = nil
	return batch
}

// finish lets the writer end once it has written what is queued.
func (p *peer) finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closing = true
	p.changed.Signal()
}

// drop ends the connection at once.
func (p *peer) drop() {
	p.finish()
	_ = p.raw.Close()
}

// behind reports whether more than limit waits for the peer. If it has also
// taken nothing for longer than patience, it is dropped instead.
func (p *peer) behind(limit int64, patience time.Duration) bool {
	if p.backlog.Load() <= limit {
		return false
	}
	if clock()-p.moved.Load() > int64(patience) {
		p.drop()
		return false
	}
	return true
}

// write empties the queue into conn, whose writes go through out.
func (p *peer) write(conn *zmq4.Conn, out *bufio.Writer) {
	for batch := p.dequeue(); batch != nil; batch = p.dequeue() {
		if p.writeBatch(conn, batch) != nil || out.Flush() != nil {
			p.drop()
			p.backlog.Store(0)
			return
		}
	}
	// Closing a connection that has unread input resets it, which can destroy
	// what was just written. So the peer is told to close first.
	if half, ok := p.raw.(interface{ CloseWrite() error }); ok {
		_ = half.CloseWrite()
	}
}

func (p *peer) writeBatch(conn *zmq4.Conn, batch []packet) (err error) {
	for i, next := range batch {
		if next.pong {
			err = conn.SendCmd(zmq4.CmdPong, next.frames[0])
		} else {
			err = conn.SendMsg(zmq4.NewMsgFrom(next.frames...))
		}
		if err != nil {
			return err
		}
		batch[i] = packet{}
		p.backlog.Add(-next.cost())
	}
	return nil
}

// Write writes in steps, so that a peer that is taking a long message is not
// mistaken for one that has stalled.
func (p *peer) Write(data []byte) (written int, err error) {
	for written < len(data) && err == nil {
		var n int
		n, err = p.raw.Write(data[written:min(written+writeStep, len(data))])
		written += n
		p.moved.Store(clock())
	}
	return written, err
}

// pong answers a PING, whose data is a time to live and then a context.
func (p *peer) pong(ping []byte) {
	context := ping[min(2, len(ping)):min(2+maxPingContext, len(ping))]
	p.enqueue(packet{frames: [][]byte{context}, pong: true})
}
