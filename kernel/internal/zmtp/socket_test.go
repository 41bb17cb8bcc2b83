package zmtp

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"hash"
	"io"
	"net"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// never stands for a time that no passing test waits out.
const never = 2 * time.Minute

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func listen(t *testing.T) net.Listener {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	return l
}

func frames(texts ...string) (all [][]byte) {
	for _, text := range texts {
		all = append(all, []byte(text))
	}
	return all
}

func router(t *testing.T, o Options, handle func(Route, Message)) *Router {
	r := NewRouter(listen(t), o, handle)
	t.Cleanup(func() { r.Close(0) })
	return r
}

func echo(to Route, m Message) { to.Reply(m.Frames) }

func publisher(t *testing.T, o Options) *Publisher {
	pub := NewPublisher(listen(t), o, func(topic string) [][]byte { return frames(topic, "welcome") })
	t.Cleanup(func() { pub.Close(0) })
	return pub
}

// dialRaw connects with a small buffer, so that not reading soon has an effect.
func dialRaw(t *testing.T, s *socket) net.Conn {
	raw, err := net.Dial("tcp", s.listener.Addr().String())
	check(t, err)
	t.Cleanup(func() { _ = raw.Close() })
	check(t, raw.(*net.TCPConn).SetReadBuffer(256<<10))
	check(t, raw.SetDeadline(time.Now().Add(never)))
	return raw
}

// A client is zmq4's own end of a connection.
type client struct {
	t   *testing.T
	raw net.Conn
	*zmq4.Conn
}

func dial(t *testing.T, s *socket, kind zmq4.SocketType, identity string) client {
	raw := dialRaw(t, s)
	conn, err := zmq4.Open(raw, null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	check(t, err)
	return client{t, raw, conn}
}

func subscriber(t *testing.T, pub *Publisher, topic string) client {
	c := dial(t, &pub.socket, zmq4.Sub, "")
	c.send("\x01" + topic)
	c.expect(topic, "welcome")
	return c
}

func (c client) send(texts ...string) {
	c.t.Helper()
	check(c.t, c.SendMsg(zmq4.NewMsgFrom(frames(texts...)...)))
}

func (c client) expect(texts ...string) {
	c.t.Helper()
	got, err := c.RecvMsg()
	check(c.t, err)
	if text := string(bytes.Join(got.Frames, []byte("|"))); text != strings.Join(texts, "|") {
		c.t.Fatalf("got %.100q, want %.100q", text, texts)
	}
}

// sync returns once the socket has dealt with all that c has sent. Nothing
// else may be on its way to c.
func (c client) sync() {
	c.t.Helper()
	check(c.t, c.SendCmd(zmq4.CmdPing, []byte("\x00\x00context")))
	got, err := c.RecvCmd()
	check(c.t, err)
	if got.Name != zmq4.CmdPong || string(got.Body) != "context" {
		c.t.Fatalf("got %q", got)
	}
}

func expectEnd(t *testing.T, raw net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, raw); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the connection stays open")
	}
}

func expectService(t *testing.T, r *Router) {
	t.Helper()
	c := dial(t, &r.socket, zmq4.Dealer, "")
	c.send("a", "", strings.Repeat("b", 200_000))
	c.expect("a", "", strings.Repeat("b", 200_000))
}

func TestSilentConnectionBlocksNobody(t *testing.T) {
	r := router(t, Options{Handshake: 2 * never}, echo)
	dialRaw(t, &r.socket)
	expectService(t, r)
}

func TestSilentConnectionIsEnded(t *testing.T) {
	expectEnd(t, dialRaw(t, &router(t, Options{Handshake: time.Millisecond}, echo).socket))
}

var greeting = "\xff" + zeros(8) + "\x7f\x03\x00NULL" + zeros(48)

func zeros(n int) string { return string(make([]byte, n)) }

func command(body string) string { return "\x04" + string([]byte{byte(len(body))}) + body }

func ready(kind string) string {
	return command("\x05READY\x0bSocket-Type\x00\x00\x00" + string([]byte{byte(len(kind))}) + kind)
}

var malformed = map[string]string{
	"not ZMTP":             strings.Repeat("GET / HTTP/1.1\r\n", 5),
	"huge READY":           greeting + "\x06\x00\x00\x00\x00\xff\xff\xff\xff",
	"READY in parts":       greeting + "\x05\x01\x00",
	"message before READY": greeting + "\x00\x01a",
	"truncated READY":      greeting + command("\x05READY\x0bSocket-Type\x00"),
	"unknown Socket-Type":  greeting + ready("WRONG"),
	"unfit Socket-Type":    greeting + ready("PUB"),
	"huge frame":           greeting + ready("DEALER") + "\x02\x7f\xff\xff\xff\xff\xff\xff\xff",
	"negative frame":       greeting + ready("DEALER") + "\x02\xff\xff\xff\xff\xff\xff\xff\xff",
	"frame over the limit": greeting + ready("DEALER") + "\x02\x00\x00\x00\x00\x00\x10\x00\x01",
	"endless frames":       greeting + ready("DEALER") + strings.Repeat("\x01\x00", maxFrames),
	"reserved flags":       greeting + ready("DEALER") + "\x80\x00",
	"empty command":        greeting + ready("DEALER") + command(""),
	"truncated command":    greeting + ready("DEALER") + command("\x09PING"),
	"command in a message": greeting + ready("DEALER") + "\x01\x00" + command("\x04PING"),
}

func TestMalformedPeerLosesOnlyItsConnection(t *testing.T) {
	r := router(t, Options{Handshake: 2 * never}, echo)
	for name, input := range malformed {
		t.Run(name, func(t *testing.T) {
			raw := dialRaw(t, &r.socket)
			_, err := io.WriteString(raw, input)
			check(t, err)
			expectEnd(t, raw)
			expectService(t, r)
		})
	}
}

func TestPingIsAnsweredAndUnknownCommandsAreIgnored(t *testing.T) {
	for kind, s := range map[zmq4.SocketType]*socket{
		zmq4.Dealer: &router(t, Options{}, echo).socket,
		zmq4.Sub:    &publisher(t, Options{}).socket,
	} {
		c := dial(t, s, kind, "")
		check(t, c.SendCmd("NOVEL", nil))
		c.sync()
	}
}

func TestOversizeMessageIsDigested(t *testing.T) {
	o := Options{MaxMessage: 10, Digest: func([][]byte) hash.Hash { return sha256.New() }}
	r := router(t, o, func(to Route, m Message) {
		if m.Oversize {
			m.Frames = append(m.Frames, m.Digest.Sum(nil))
		}
		to.Reply(m.Frames)
	})
	c := dial(t, &r.socket, zmq4.Dealer, "")
	sum := sha256.Sum256([]byte("678901"))
	c.send("12345", "678901", "", "x")
	c.expect("12345", string(sum[:]))
	c.send("12345", "67890")
	c.expect("12345", "67890")
}

func TestReplyGoesToOneConnectionOfAnIdentity(t *testing.T) {
	routes := make(chan Route, 1)
	r := router(t, Options{}, func(to Route, _ Message) { routes <- to })
	old := dial(t, &r.socket, zmq4.Dealer, "same")
	old.send("before")
	pending := <-routes
	newest := dial(t, &r.socket, zmq4.Dealer, "same")
	newest.sync()
	stranger := dial(t, &r.socket, zmq4.Dealer, "other")
	stranger.sync()

	pending.Reply(frames("handed over"))
	newest.expect("handed over")
	for _, c := range []client{newest, old} {
		c.send("after")
		(<-routes).Reply(frames("yours"))
		c.expect("yours")
	}
	for _, c := range []client{old, newest, stranger} {
		c.sync()
	}
}

func TestAnonymousPeersAreNotConfused(t *testing.T) {
	routes := make(chan Route, 1)
	r := router(t, Options{}, func(to Route, _ Message) { routes <- to })
	first := dial(t, &r.socket, zmq4.Dealer, "")
	first.send("request")
	pending := <-routes
	dial(t, &r.socket, zmq4.Dealer, "").sync()
	pending.Reply(frames("reply"))
	first.expect("reply")
}

func TestWelcomedSubscriberMissesNothing(t *testing.T) {
	pub := publisher(t, Options{})
	for i := range 100 {
		c := subscriber(t, pub, "")
		pub.Publish(frames(strconv.Itoa(i)))
		c.expect(strconv.Itoa(i))
	}
}

func TestTopicsFilterByPrefix(t *testing.T) {
	pub := publisher(t, Options{})
	c := subscriber(t, pub, "st")
	check(t, c.SendCmd(zmq4.CmdSubscribe, []byte("e")))
	c.expect("e", "welcome")
	c.send("\x01x")
	c.expect("x", "welcome")
	c.send("\x00x")
	check(t, c.SendCmd("CANCEL", []byte("st")))
	c.sync()
	for _, topic := range []string{"", "status", "x", "error"} {
		pub.Publish(frames(topic))
	}
	c.expect("error")
	c.send("\x01" + zeros(maxTopic+1))
	expectEnd(t, c.raw)
}

// A flood is more than the operating system buffers for a connection.
const floodCount = 2000

var ballast = zeros(10_000)

func flood(ctx context.Context, pub *Publisher) {
	for i := range floodCount {
		pub.Pace(ctx)
		pub.Publish(frames(strconv.Itoa(i), ballast))
	}
}

func (c client) expectFlood() {
	c.t.Helper()
	for i := range floodCount {
		c.expect(strconv.Itoa(i), ballast)
	}
}

func TestSlowSubscriberPacesThePublisherAndLosesNothing(t *testing.T) {
	pub := publisher(t, Options{MaxBacklog: 1 << 20, Patience: never})
	c := subscriber(t, pub, "")
	go flood(t.Context(), pub)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for pub.Pace(ended) {
		time.Sleep(time.Millisecond)
	}
	c.expectFlood()
}

func TestStalledSubscriberHoldsUpNobody(t *testing.T) {
	pub := publisher(t, Options{Patience: 2 * never})
	late, healthy := subscriber(t, pub, ""), subscriber(t, pub, "")
	flood(t.Context(), pub)
	healthy.expectFlood()
	late.expectFlood()
}

func TestStalledSubscriberIsDroppedPastItsBacklog(t *testing.T) {
	pub := publisher(t, Options{MaxBacklog: 1 << 20, Patience: 50 * time.Millisecond})
	stalled, healthy := subscriber(t, pub, ""), subscriber(t, pub, "")
	for range floodCount {
		pub.Pace(t.Context())
		pub.Publish(frames(ballast))
		healthy.expect(ballast)
	}
	expectEnd(t, stalled.raw)
}

func TestStalledDealerHoldsUpNobody(t *testing.T) {
	flooded := make(chan struct{})
	r := router(t, Options{MaxBacklog: 1 << 20, Patience: 2 * never}, func(to Route, m Message) {
		if len(m.Frames) > 1 {
			echo(to, m)
			return
		}
		for i := range floodCount {
			to.Reply(frames(strconv.Itoa(i), ballast))
		}
		close(flooded)
	})
	stalled := dial(t, &r.socket, zmq4.Dealer, "stalled")
	stalled.send("flood")
	<-flooded
	expectService(t, r)
	stalled.expectFlood()
}

func TestCloseDeliversWhatIsQueued(t *testing.T) {
	pub := publisher(t, Options{})
	c := subscriber(t, pub, "")
	flood(t.Context(), pub)
	go pub.Close(never)
	c.expectFlood()
	expectEnd(t, c.raw)
}

func TestCloseGivesUpOnAStalledPeer(t *testing.T) {
	pub := publisher(t, Options{})
	stalled := subscriber(t, pub, "")
	flood(t.Context(), pub)
	pub.Close(time.Millisecond)
	expectEnd(t, stalled.raw)
}
