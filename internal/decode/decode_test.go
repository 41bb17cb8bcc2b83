package decode

import "testing"

func TestText(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":                   "aé\n",
		"UTF-8 with a mark":       "\ufeffaé\r\n",
		"old Macintosh":           "aé\r",
		"DOS":                     "aé\r\n\x1a",
		"UTF-16LE":                "\xff\xfea\x00\xe9\x00\r\x00\n\x00",
		"UTF-16BE":                "\xfe\xff\x00a\x00\xe9\x00\n",
		"UTF-16LE without a mark": "a\x00\xe9\x00\n\x00",
		"UTF-16BE without a mark": "\x00a\x00\xe9\x00\n",
		"UTF-32LE":                "\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00",
		"Windows-1252":            "a\xe9\n",
	} {
		if text, guessed, err := Text([]byte(data)); text != "aé\n" || guessed != (name == "Windows-1252") || err != nil {
			t.Errorf("%s: got %q, %v, %v", name, text, guessed, err)
		}
	}
	if _, _, err := Text([]byte("PK\x03\x04\x14\x00\x06\x00")); err == nil {
		t.Error("a spreadsheet's own format passes as text")
	}
}
