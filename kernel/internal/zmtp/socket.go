// Package zmtp is the listening side of the two ZeroMQ socket types that a
// kernel needs, ROUTER and XPUB.
//
// go-zeromq/zmq4 does the handshake and writes the frames. Its own sockets are
// not used, because one silent, slow or malformed peer can stall or kill them.
// Here each peer has its own goroutines and queue, and harms only itself.
package zmtp

import (
	"bufio"
	"cmp"
	"errors"
	"hash"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// pollInterval is the pause between two looks at something rare: a peer that
// is far behind, or a listener that is out of file descriptors.
const pollInterval = 5 * time.Millisecond

// Options bounds what a peer may cost. A zero field takes its default.
type Options struct {
	// MaxMessage bounds the bytes of an incoming message: 1 MiB.
	MaxMessage int64
	// Digest, if set, lets a longer message through as [Message.Oversize]
	// instead of ending the connection. It gets the frames that fitted, and may
	// return a hash to take the first frame that did not.
	Digest func(head [][]byte) hash.Hash
	// MaxBacklog is how far a peer may fall behind, in bytes: 64 MiB.
	MaxBacklog int64
	// Patience is how long a peer that far behind may take nothing before it
	// is dropped: 10 s. It is a fifth of that while another subscriber waits.
	Patience time.Duration
	// Handshake is how long a new connection has to introduce itself: 30 s.
	Handshake time.Duration
}

func (o Options) withDefaults() Options {
	o.MaxMessage = cmp.Or(o.MaxMessage, 1<<20)
	o.MaxBacklog = cmp.Or(o.MaxBacklog, 64<<20)
	o.Patience = cmp.Or(o.Patience, 10*time.Second)
	o.Handshake = cmp.Or(o.Handshake, 30*time.Second)
	return o
}

// A Message is what a peer has sent.
type Message struct {
	Frames [][]byte
	// Oversize says that Frames holds only the frames that fitted.
	Oversize bool
	// Digest is the hash that took the first frame that did not fit, or nil.
	Digest hash.Hash
}

// A socket accepts peers and runs their goroutines.
type socket struct {
	listener net.Listener
	options  Options
	kind     zmq4.SocketType
	receive  func(*peer, Message)
	running  sync.WaitGroup

	mu     sync.Mutex
	peers  []*peer
	serial uint64 // of the newest peer
	closed bool
}

func (s *socket) start(l net.Listener, o Options, kind zmq4.SocketType, receive func(*peer, Message)) {
	s.listener, s.options, s.kind, s.receive = l, o.withDefaults(), kind, receive
	s.running.Go(s.accept)
}

func (s *socket) accept() {
	for {
		raw, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(pollInterval)
		default:
			s.running.Go(func() { s.serve(newPeer(raw)) })
		}
	}
}

// serve runs one connection from its handshake to its end.
func (s *socket) serve(p *peer) {
	defer p.drop()
	if !s.add(p) {
		return
	}
	defer s.remove(p)
	in := &decoder{in: bufio.NewReader(p.raw), limit: s.options.MaxMessage, digest: s.options.Digest}
	l := &link{Conn: p.raw, decoder: in, out: bufio.NewWriterSize(p, 16<<10)}
	_ = p.raw.SetDeadline(time.Now().Add(s.options.Handshake))
	conn, err := l.handshake(s.kind)
	if err != nil {
		return
	}
	_ = p.raw.SetDeadline(time.Time{})
	s.admit(p, conn.Peer.Meta["Identity"])
	s.running.Go(func() { p.write(conn, l.out) })
	s.read(p, in)
}

func (s *socket) read(p *peer, in *decoder) {
	for {
		// A peer that does not take its answers may not ask for more.
		for p.behind(s.options.MaxBacklog, s.options.Patience) {
			time.Sleep(pollInterval)
		}
		m, command, err := in.next()
		switch {
		case err != nil:
			return
		case command != nil:
			s.obey(p, command)
		default:
			s.receive(p, m)
		}
	}
}

// obey carries out a command. As ZMTP asks, unknown ones are ignored.
func (s *socket) obey(p *peer, command []byte) {
	switch name, data := splitCommand(command); {
	case name == zmq4.CmdPing:
		p.pong(data)
	case name == zmq4.CmdSubscribe && s.kind == zmq4.XPub:
		s.receive(p, Message{Frames: [][]byte{append([]byte{subscribe}, data...)}})
	case name == zmq4.CmdCancel && s.kind == zmq4.XPub:
		s.receive(p, Message{Frames: [][]byte{append([]byte{unsubscribe}, data...)}})
	}
}

// send queues a message for p, unless p has stalled.
func (s *socket) send(p *peer, frames [][]byte) {
	p.behind(s.options.MaxBacklog, s.options.Patience)
	p.enqueue(packet{frames: frames})
}

func (s *socket) add(p *peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.closed {
		s.peers = append(s.peers, p)
	}
	return !s.closed
}

func (s *socket) admit(p *peer, identity string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.serial++
	p.identity, p.serial = identity, s.serial
}

func (s *socket) remove(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = slices.DeleteFunc(s.peers, func(q *peer) bool { return q == p })
}

// Close stops listening, gives the peers until linger has passed to take what
// is queued for them, and waits for the socket's goroutines to end.
func (s *socket) Close(linger time.Duration) {
	_ = s.listener.Close()
	s.mu.Lock()
	s.closed = true
	for _, p := range s.peers {
		if p.serial == 0 {
			p.drop()
			continue
		}
		p.finish()
		defer time.AfterFunc(linger, p.drop).Stop()
	}
	s.mu.Unlock()
	s.running.Wait()
}
