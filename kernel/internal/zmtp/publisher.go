package zmtp

import (
	"context"
	"net"
	"slices"
	"time"

	"github.com/go-zeromq/zmq4"
)

// The first byte of a message from a subscriber. The topic follows it.
const (
	unsubscribe = 0
	subscribe   = 1
)

// A subscriber has at most maxTopics topics of maxTopic bytes. Jupyter's
// clients have one, which is empty.
const (
	maxTopics = 256
	maxTopic  = 1024
)

// A Publisher is an XPUB socket: it sends each message to every subscriber of
// a prefix of the message's first frame.
type Publisher struct {
	socket
	welcome func(topic string) [][]byte
}

// NewPublisher serves l. It answers each subscription with the message that
// welcome returns, unless that is nil.
func NewPublisher(l net.Listener, o Options, welcome func(topic string) [][]byte) *Publisher {
	pub := &Publisher{welcome: welcome}
	pub.start(l, o, zmq4.XPub, pub.changeTopics)
	return pub
}

func (pub *Publisher) changeTopics(p *peer, m Message) {
	if len(m.Frames) != 1 || len(m.Frames[0]) == 0 {
		return
	}
	action, topic := m.Frames[0][0], string(m.Frames[0][1:])
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if action > subscribe {
		return
	}
	p.topics = slices.DeleteFunc(p.topics, func(t string) bool { return t == topic })
	if action == unsubscribe {
		return
	}
	if len(p.topics) >= maxTopics || len(topic) > maxTopic {
		p.drop()
		return
	}
	p.topics = append(p.topics, topic)
	if frames := pub.welcome(topic); frames != nil {
		pub.send(p, frames)
	}
}

// Publish queues a message for its subscribers, without blocking. The frames
// must not change afterwards.
func (pub *Publisher) Publish(frames [][]byte) {
	matches := func(topic string) bool {
		return len(topic) <= len(frames[0]) && string(frames[0][:len(topic)]) == topic
	}
	pub.mu.Lock()
	defer pub.mu.Unlock()
	for _, p := range pub.peers {
		if slices.ContainsFunc(p.topics, matches) {
			pub.send(p, frames)
		}
	}
}

// Pace waits while a subscriber is too far behind but still reading. A source
// that calls it between messages loses none and needs bounded memory. Pace
// reports false if ctx ended the wait.
func (pub *Publisher) Pace(ctx context.Context) bool {
	for pub.congested() {
		if ctx.Err() != nil {
			return false
		}
		time.Sleep(pollInterval)
	}
	return true
}

func (pub *Publisher) congested() bool {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	patience := pub.options.Patience
	if slices.ContainsFunc(pub.peers, func(p *peer) bool { return len(p.topics) > 0 && p.backlog.Load() == 0 }) {
		patience /= 5
	}
	return slices.ContainsFunc(pub.peers, func(p *peer) bool { return p.behind(pub.options.MaxBacklog, patience) })
}
