package zmtp

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash"
	"io"
	"slices"
)

// The flags in the first byte of a frame.
const (
	flagMore    = 1
	flagLong    = 2
	flagCommand = 4
)

const (
	// maxFrames bounds the frames of a message, which cost memory even when
	// empty. A Jupyter message has six, and a few for routing and buffers.
	maxFrames = 4096
	// maxCommand bounds a command. The longest, READY, has some 300 bytes.
	maxCommand = 1 << 16
	// maxSkip bounds a frame that is read only to be thrown away. A longer
	// claim is noise rather than a message.
	maxSkip = 1 << 32
	// firstRead is how much memory a frame gets before any of it has arrived.
	firstRead = 1 << 16
)

var (
	errFrame    = errors.New("malformed frame")
	errTooLarge = errors.New("message too large")
)

// A header announces a frame.
type header struct {
	flags byte
	size  int64
}

func (h header) more() bool    { return h.flags&flagMore != 0 }
func (h header) command() bool { return h.flags&flagCommand != 0 }

// A decoder reads messages from a peer that it does not trust. It stands in
// for zmq4's RecvMsg, which allocates whatever length a frame claims and does
// not tell one command from another.
type decoder struct {
	in *bufio.Reader
	// limit bounds the bytes of one message.
	limit int64
	// digest is [Options.Digest].
	digest func(head [][]byte) hash.Hash
}

// next reads one message, or else one command.
func (d *decoder) next() (m Message, command []byte, err error) {
	room := d.limit
	for i := range maxFrames {
		h, err := d.header()
		switch {
		case err != nil:
			return m, nil, err
		case h.command() && i == 0:
			command, err = d.command(h)
			return m, command, err
		case h.command():
			return m, nil, errFrame
		case h.size > room || m.Oversize:
			err = d.skip(h, &m)
		default:
			var frame []byte
			frame, err = d.body(h)
			m.Frames = append(m.Frames, frame)
		}
		if room -= h.size; err != nil || !h.more() {
			return m, nil, err
		}
	}
	return m, nil, errTooLarge
}

func (d *decoder) header() (header, error) {
	flags, err := d.in.ReadByte()
	if err != nil {
		return header{}, err
	}
	if flags > flagMore|flagLong|flagCommand {
		return header{}, errFrame
	}
	if flags&flagLong == 0 {
		size, err := d.in.ReadByte()
		return header{flags, int64(size)}, err
	}
	var long [8]byte
	if _, err := io.ReadFull(d.in, long[:]); err != nil {
		return header{}, err
	}
	size := binary.BigEndian.Uint64(long[:])
	if size > maxSkip {
		return header{}, errTooLarge
	}
	return header{flags, int64(size)}, nil
}

// body reads a frame into memory that grows only as the bytes arrive.
func (d *decoder) body(h header) ([]byte, error) {
	frame := []byte{}
	for size := int(h.size); len(frame) < size; {
		have := len(frame)
		step := min(size-have, max(3*have, firstRead))
		frame = slices.Grow(frame, step)[:have+step]
		if _, err := io.ReadFull(d.in, frame[have:]); err != nil {
			return nil, err
		}
	}
	return frame, nil
}

// command reads a command: the length of its name, the name, and its data.
func (d *decoder) command(h header) ([]byte, error) {
	if h.more() || h.size > maxCommand {
		return nil, errFrame
	}
	body, err := d.body(h)
	if err == nil && (len(body) == 0 || int(body[0]) >= len(body)) {
		return nil, errFrame
	}
	return body, err
}

// skip reads past a frame for which m has no room.
func (d *decoder) skip(h header, m *Message) error {
	if d.digest == nil {
		return errTooLarge
	}
	if !m.Oversize {
		m.Oversize = true
		m.Digest = d.digest(m.Frames)
		if m.Digest != nil {
			_, err := io.CopyN(m.Digest, d.in, h.size)
			return err
		}
	}
	_, err := io.CopyN(io.Discard, d.in, h.size)
	return err
}

// splitCommand takes apart what [decoder.command] has read.
func splitCommand(command []byte) (name string, data []byte) {
	end := 1 + int(command[0])
	return string(command[1:end]), command[end:]
}
