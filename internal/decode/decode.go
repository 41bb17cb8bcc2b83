// Package decode turns the bytes of a text file into text, however it was saved.
package decode

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Guessed is what to tell the user when [Text] had to guess.
const Guessed = "the file is not UTF-8, so it was read as Windows-1252; if its names look wrong, save it as UTF-8"

// Text decodes UTF-8, UTF-16, UTF-32 or else Windows-1252, and reports whether
// it fell back on the last. Lines end in "\n" afterwards.
func Text(data []byte) (text string, guessed bool, err error) {
	wide := wideEncoding(data)
	if wide == nil && !utf8.Valid(data) {
		wide, guessed = charmap.Windows1252, true
		data = bytes.TrimPrefix(data, []byte("\ufeff"))
	}
	if wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", false, err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", false, errors.New("this is not a text file; from a spreadsheet, save it as CSV")
	}
	// Old DOS programs end a file with Ctrl-Z.
	text = strings.TrimSuffix(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), guessed, nil
}

// wideEncoding knows UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by
// the zero half of a first character in ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
