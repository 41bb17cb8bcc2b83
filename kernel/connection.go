package kernel

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"
	"strings"
)

// The channels, in the order of [connection.ports].
const (
	shellChannel = iota
	controlChannel
	iopubChannel
	stdinChannel
	heartbeatChannel
	channelCount
)

var portFields = [channelCount]string{"shell_port", "control_port", "iopub_port", "stdin_port", "hb_port"}

// A connection is the content of a connection file.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	CurveKey  string `json:"curve_secretkey"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`
}

func readConnection(path string) (*connection, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the connection file: %w", err)
	}
	c := &connection{Transport: "tcp", Scheme: "hmac-sha256"}
	if err := json.Unmarshal(text, c); err != nil {
		return nil, fmt.Errorf("%s is not a Jupyter connection file: %w", path, err)
	}
	if err := c.check(); err != nil {
		return nil, fmt.Errorf("connection file %s: %w", path, err)
	}
	return c, nil
}

func (c *connection) ports() [channelCount]int {
	return [...]int{c.Shell, c.Control, c.IOPub, c.Stdin, c.Heartbeat}
}

func (c *connection) check() error {
	if c.Transport != "tcp" && c.Transport != "ipc" {
		return fmt.Errorf("the transport %q is unknown; use tcp or ipc", c.Transport)
	}
	if c.CurveKey != "" {
		return errors.New("it asks for CurveZMQ encryption, which this kernel lacks; use the ipc transport or a tunnel")
	}
	for i, port := range c.ports() {
		if port < 1 || port > 65535 {
			return fmt.Errorf("%s must be a number from 1 to 65535", portFields[i])
		}
	}
	return nil
}

// listen binds the five channels, or none.
func (c *connection) listen() (listeners [channelCount]net.Listener, err error) {
	for i, port := range c.ports() {
		if listeners[i], err = c.bind(port); err != nil {
			for _, l := range listeners[:i] {
				_ = l.Close()
			}
			return listeners, fmt.Errorf("cannot bind %s: %w", portFields[i], err)
		}
	}
	return listeners, nil
}

func (c *connection) bind(port int) (net.Listener, error) {
	if c.Transport == "ipc" {
		path := c.IP + "-" + strconv.Itoa(port)
		removeStale(path)
		return net.Listen("unix", path)
	}
	// Only an explicit "*" or "0.0.0.0" opens the kernel to the network.
	host := strings.Trim(cmp.Or(c.IP, "127.0.0.1"), "[]")
	if host == "*" {
		host = "0.0.0.0"
	}
	return net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(port)))
}

// removeStale unlinks the socket that a killed kernel has left at path. It
// spares a socket that still answers, and any other kind of file.
func removeStale(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSocket == 0 {
		return
	}
	if conn, err := net.Dial("unix", path); err == nil {
		_ = conn.Close()
		return
	}
	_ = os.Remove(path)
}
