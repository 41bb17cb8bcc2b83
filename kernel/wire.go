package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"dyadic/internal/about"
	"dyadic/kernel/internal/zmtp"
)

const (
	protocolVersion = "5.5"
	// delimiter ends the routing prefix. The signature follows it, and then the
	// four signed parts: header, parent header, metadata and content.
	delimiter   = "<IDS|MSG>"
	signedParts = 4
	// maxMessage bounds a message on the shell channel. It leaves room for a
	// cell that holds a word of 20 million letters with their exponents.
	maxMessage = 256 << 20
	// maxHeader bounds a header, which every answer repeats.
	maxHeader = 1 << 16
	// replayWindow is how many signatures are remembered, as in jupyter_client.
	replayWindow = 1 << 16
)

var (
	errShape     = errors.New("it lacks the frames of a Jupyter message")
	errSignature = errors.New("its signature is wrong")
	errReplay    = errors.New("it repeats an earlier message")
	errHeader    = errors.New("its header is malformed")
)

var schemes = map[string]func() hash.Hash{
	"hmac-md5":    md5.New,
	"hmac-sha1":   sha1.New,
	"hmac-sha224": sha256.New224,
	"hmac-sha256": sha256.New,
	"hmac-sha384": sha512.New384,
	"hmac-sha512": sha512.New,
}

// An object is a JSON object to be sent.
type object = map[string]any

var emptyObject = []byte("{}")

// A request is a message from a client whose signature has been checked.
type request struct {
	kind     string // the msg_type
	session  string
	prefix   [][]byte // the routing frames, which a reply repeats
	header   []byte
	metadata []byte
	content  []byte
	oversize bool // the message was longer than maxMessage, and content is lost

	route   zmtp.Route
	arrived time.Time
	aborted bool // it was queued behind a cell that failed
}

// A codec turns frames into requests and content into frames, for one kernel.
type codec struct {
	key     []byte
	scheme  func() hash.Hash
	session string
	seen    recentSet
}

func newCodec(scheme, key string) (*codec, error) {
	if schemes[scheme] == nil && key != "" {
		return nil, fmt.Errorf("the signature scheme %q is unknown; use hmac-sha256", scheme)
	}
	return &codec{key: []byte(key), scheme: schemes[scheme], session: uuid.NewString()}, nil
}

// mac starts a signature over parts. It returns nil if the key is empty, which
// turns signing off.
func (c *codec) mac(parts [][]byte) hash.Hash {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.scheme, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return mac
}

func signature(mac hash.Hash) []byte {
	if mac == nil {
		return nil
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// split finds the routing prefix, the signature and the frames after it.
func split(frames [][]byte) (prefix [][]byte, signed []byte, parts [][]byte) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || at+1 == len(frames) {
		return nil, nil, nil
	}
	return frames[:at:at], frames[at+1], frames[at+2:]
}

// digest lets content that is too long to keep pass through the signature, so
// that its sender can be trusted with an answer.
func (c *codec) digest(head [][]byte) hash.Hash {
	if _, _, parts := split(head); len(parts) == signedParts-1 {
		return c.mac(parts)
	}
	return nil
}

// decode checks a message. It parses nothing before the signature holds.
func (c *codec) decode(m zmtp.Message) (*request, error) {
	prefix, signed, parts := split(m.Frames)
	if m.Oversize && len(parts) == signedParts-1 {
		parts = append(parts, nil)
	}
	if len(parts) < signedParts {
		return nil, errShape
	}
	mac := m.Digest
	if mac == nil {
		mac = c.mac(parts[:signedParts])
	}
	if err := c.verify(mac, signed); err != nil {
		return nil, err
	}
	var header struct {
		Kind    string `json:"msg_type"`
		Session string `json:"session"`
	}
	if len(parts[0]) > maxHeader || json.Unmarshal(parts[0], &header) != nil || header.Kind == "" {
		return nil, errHeader
	}
	return &request{
		kind: header.Kind, session: header.Session, prefix: prefix,
		header: parts[0], metadata: parts[2], content: parts[3], oversize: m.Oversize,
	}, nil
}

func (c *codec) verify(mac hash.Hash, signed []byte) error {
	switch {
	case mac == nil:
		return nil
	case !hmac.Equal(signature(mac), signed):
		return errSignature
	case !c.seen.add(fingerprint(mac.Sum(nil))):
		return errReplay
	}
	return nil
}

// encode signs a message. The parent is the header of its cause, or emptyObject.
func (c *codec) encode(prefix [][]byte, kind string, parent []byte, content object) [][]byte {
	header := marshal(struct {
		ID       string `json:"msg_id"`
		Kind     string `json:"msg_type"`
		Session  string `json:"session"`
		Username string `json:"username"`
		Date     string `json:"date"`
		Version  string `json:"version"`
	}{
		uuid.NewString(), kind, c.session, about.Name,
		time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"), protocolVersion,
	})
	parts := [][]byte{header, parent, emptyObject, marshal(content)}
	return slices.Concat(prefix, [][]byte{[]byte(delimiter), signature(c.mac(parts))}, parts)
}

// marshal encodes strings, numbers and containers of them, which cannot fail.
func marshal(v any) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return text.Bytes()[:text.Len()-1]
}

// A fingerprint is the start of a signature; the shortest scheme fills it.
type fingerprint [md5.Size]byte

// A recentSet holds the last replayWindow fingerprints.
type recentSet struct {
	mu     sync.Mutex
	has    map[fingerprint]struct{}
	ring   []fingerprint
	oldest int
}

// add reports whether f is new.
func (s *recentSet) add(f fingerprint) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, ok := s.has[f]; ok {
		return false
	}
	if s.has == nil {
		s.has = map[fingerprint]struct{}{}
	}
	s.has[f] = struct{}{}
	if len(s.ring) < replayWindow {
		s.ring = append(s.ring, f)
		return true
	}
	delete(s.has, s.ring[s.oldest])
	s.ring[s.oldest] = f
	s.oldest = (s.oldest + 1) % replayWindow
	return true
}
