package zmtp

import (
	"net"

	"github.com/go-zeromq/zmq4"
)

// A Router is a ROUTER socket: it takes requests and sends replies back.
type Router struct{ socket }

// A Route is the way back to the sender of a message.
type Route struct {
	router *Router
	sender *peer
	serial uint64 // of the newest peer when the message came
}

// NewRouter serves l. It calls handle for each message, in order for one peer
// and at the same time for several. While handle blocks, its peer waits.
func NewRouter(l net.Listener, o Options, handle func(Route, Message)) *Router {
	r := new(Router)
	r.start(l, o, zmq4.Router, func(p *peer, m Message) { handle(r.route(p), m) })
	return r
}

func (r *Router) route(p *peer) Route {
	r.mu.Lock()
	defer r.mu.Unlock()
	return Route{r, p, r.serial}
}

// Reply sends a message to one connection, without blocking: the sender's, or
// the newest with the sender's identity if the client has reconnected since.
// The frames must not change afterwards.
func (to Route) Reply(frames [][]byte) {
	r := to.router
	r.mu.Lock()
	defer r.mu.Unlock()
	var sender, newest *peer
	for _, p := range r.peers {
		switch {
		case p == to.sender:
			sender = p
		case p.identity != "" && p.identity == to.sender.identity && (newest == nil || p.serial > newest.serial):
			newest = p
		}
	}
	if newest != nil && (sender == nil || newest.serial > to.serial) {
		sender = newest
	}
	if sender != nil {
		r.send(sender, frames)
	}
}
