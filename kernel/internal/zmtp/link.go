package zmtp

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// greetingSize is the length of the greeting that opens a connection.
const greetingSize = 64

// A link is a connection as zmq4 sees it. Its writes are buffered, and all it
// can read is a greeting and one command of bounded size: the handshake.
type link struct {
	net.Conn
	decoder *decoder
	out     *bufio.Writer

	unread   io.Reader // what is left of the greeting, or of the command
	finished bool      // whether the command has been fetched
}

// handshake exchanges greetings and READY commands.
func (l *link) handshake(kind zmq4.SocketType) (conn *zmq4.Conn, err error) {
	// zmq4 panics on a truncated READY and on an unknown Socket-Type.
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	l.unread = io.LimitReader(l.decoder.in, greetingSize)
	return zmq4.Open(l, null.Security(), kind, nil, true, nil)
}

func (l *link) Write(p []byte) (int, error) { return l.out.Write(p) }

func (l *link) Read(p []byte) (int, error) {
	if err := l.out.Flush(); err != nil {
		return 0, err
	}
	n, err := l.unread.Read(p)
	if !errors.Is(err, io.EOF) || l.finished {
		return n, err
	}
	l.finished = true
	if l.unread, err = l.fetchCommand(); err != nil {
		return 0, err
	}
	return l.unread.Read(p)
}

// fetchCommand reads a whole command and returns it framed again.
func (l *link) fetchCommand() (io.Reader, error) {
	h, err := l.decoder.header()
	if err != nil {
		return nil, err
	}
	if !h.command() {
		return nil, errFrame
	}
	body, err := l.decoder.command(h)
	frame := binary.BigEndian.AppendUint64([]byte{flagCommand | flagLong}, uint64(len(body)))
	return bytes.NewReader(append(frame, body...)), err
}
