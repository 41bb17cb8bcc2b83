package zmtp

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"hash"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"
)

func TestClaimedLengthIsNotAllocated(t *testing.T) {
	d := &decoder{in: bufio.NewReader(strings.NewReader("\x02\x00\x00\x00\x00\x40\x00\x00\x00abc")), limit: 1 << 31}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _, err := d.next()
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > 1<<28 {
		t.Errorf("allocated %d bytes; error %v", used, err)
	}
}

// FuzzDecoder reads all that a peer might send after its greeting. Nothing may
// panic or pass the limit, and a message must survive zmq4's encoding of it.
func FuzzDecoder(f *testing.F) {
	for _, input := range malformed {
		if len(input) < 200 {
			f.Add(strings.TrimPrefix(input, greeting))
		}
	}
	f.Add(ready("DEALER") + "\x01\x01a\x00\x00" + command("\x04PING\x00\x01abc") + "\x01\x50" + zeros(80) + "\x00\x00")
	const limit = 64
	f.Fuzz(func(t *testing.T, input string) {
		var written bytes.Buffer
		d := &decoder{bufio.NewReader(strings.NewReader(greeting + input)), limit, func([][]byte) hash.Hash { return sha256.New() }}
		l := &link{decoder: d, out: bufio.NewWriter(io.Discard)}
		conn, err := l.handshake(zmq4.Router)
		if err != nil {
			return
		}
		l.out.Reset(&written)
		for m, command, err := d.next(); err == nil; m, command, err = d.next() {
			if command != nil {
				new(socket).obey(newPeer(nil), command)
			} else if len(m.Frames) > 0 {
				check(t, conn.SendMsg(zmq4.NewMsgFrom(m.Frames...)))
				check(t, l.out.Flush())
				again, _, err := (&decoder{in: bufio.NewReader(&written), limit: limit}).next()
				check(t, err)
				if got, want := zmq4.NewMsgFrom(again.Frames...), zmq4.NewMsgFrom(m.Frames...); got.String() != want.String() {
					t.Fatalf("got %v, want %v", got, want)
				}
			}
		}
	})
}
