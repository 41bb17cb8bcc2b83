package notebooks

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"dyadic/internal/about"
)

// maxFileSize is several times what a browser can open. It stops a wrong
// argument, such as a device, from filling the memory.
const maxFileSize = 1 << 30

// Read reads a Dyadic notebook in nbformat 4. Its errors name the file.
func Read(path string) (*Notebook, error) {
	n, err := readFile(path)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return n, nil
}

func readFile(path string) (*Notebook, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileSize {
		return nil, errors.New("the file is larger than 1 GiB; clear the notebook's outputs in Jupyter")
	}
	return parse(data)
}

func parse(data []byte) (*Notebook, error) {
	document, err := decode(data)
	if err != nil {
		return nil, err
	}
	root, _ := document.(object)
	if err := checkFormat(root); err != nil {
		return nil, err
	}
	if err := mendMetadata(root); err != nil {
		return nil, err
	}
	if err := checkKernel(field[object](root, "metadata")); err != nil {
		return nil, err
	}
	cells, ok := root["cells"].([]any)
	if !ok {
		return nil, errors.New(`this is not a notebook: it has no list of "cells"`)
	}
	delete(root, "cells")
	n := &Notebook{root: root}
	for i, raw := range cells {
		c, err := readCell(raw)
		if err != nil {
			return nil, fmt.Errorf("cell %d: %w", i+1, err)
		}
		n.cells = append(n.cells, c)
	}
	n.mendIDs()
	return n, nil
}

// decode reads JSON in UTF-8, or in UTF-16 behind a byte-order mark.
func decode(data []byte) (document any, err error) {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		if data, err = unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if at := firstNonText(data); at >= 0 {
		return nil, fmt.Errorf("%s: the file is not in UTF-8; save it in that encoding", place(data, at))
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&document); err != nil {
		return nil, explain(data, err)
	}
	if rest := bytes.TrimLeft(data[decoder.InputOffset():], " \t\r\n"); len(rest) > 0 {
		return nil, fmt.Errorf("%s: broken JSON: there is text after its end", place(data, len(data)-len(rest)))
	}
	return document, nil
}

// firstNonText returns the offset of the first byte that is not UTF-8, or is a
// zero as in UTF-16, or else -1.
func firstNonText(data []byte) int {
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if r == 0 || r == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
	return -1
}

// explain words an error of the JSON decoder, with the usual causes.
func explain(data []byte, err error) error {
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF):
		return errors.New("the file is empty, so it is not a notebook")
	case !ok:
		return fmt.Errorf("%s: broken JSON: the file ends too early; it may be cut off", place(data, len(data)))
	}
	at := max(int(syntax.Offset)-1, 0)
	var cause string
	switch rest := data[at:]; {
	case bytes.HasPrefix(rest, []byte("<<<<<<<")):
		cause = "this is the mark of a merge conflict; resolve it"
	case bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")):
		cause = "this is a web page; download the raw notebook"
	case bytes.HasPrefix(data, []byte("version https://git-lfs")):
		cause = "this is a Git LFS pointer; run git lfs pull"
	default:
		cause = err.Error()
	}
	return fmt.Errorf("%s: broken JSON: %s", place(data, at), cause)
}

func place(data []byte, at int) string {
	before := data[:at]
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return fmt.Sprintf("line %d, column %d", bytes.Count(before, []byte("\n"))+1, utf8.RuneCount(line)+1)
}

func checkFormat(root object) error {
	major, err := field[json.Number](root, "nbformat").Int64()
	switch {
	case err != nil:
		return errors.New(`this is not a notebook: it has no whole number for "nbformat"`)
	case major < 4:
		return fmt.Errorf("this is the older nbformat %d; convert it with: jupyter nbconvert --to notebook --nbformat 4", major)
	case major > 4:
		return fmt.Errorf("this is nbformat %d, and only nbformat 4 can be read", major)
	}
	if minor, err := field[json.Number](root, "nbformat_minor").Int64(); err != nil || minor < 0 {
		root["nbformat_minor"] = integer(0)
	}
	return nil
}

// checkKernel accepts a kernelspec of any name whose language is Dyadic, since
// servers rename theirs, and a notebook that names no language at all.
func checkKernel(metadata object) error {
	spec := field[object](metadata, "kernelspec")
	name, language := field[string](spec, "name"), field[string](spec, "language")
	if language == "" && !strings.EqualFold(name, about.Name) {
		language = field[string](field[object](metadata, "language_info"), "name")
	}
	if name == "" {
		name = language
	}
	if name == "" || strings.EqualFold(name, about.Name) || strings.EqualFold(language, about.Name) {
		return nil
	}
	return fmt.Errorf("this notebook is for the kernel %q, not for %s; if its code is %[2]s, choose that kernel in Jupyter and save",
		name, about.DisplayName)
}

// mendMetadata makes sure that the owner has metadata, and drops the keys that
// Jupyter never stores.
func mendMetadata(owner object) error {
	if owner["metadata"] == nil {
		owner["metadata"] = object{}
	}
	metadata, ok := owner["metadata"].(object)
	if !ok {
		return errors.New(`"metadata" is not a JSON object`)
	}
	if owner["cell_type"] != nil {
		delete(metadata, "trusted")
		return nil
	}
	for _, key := range []string{"orig_nbformat", "orig_nbformat_minor", "signature"} {
		delete(metadata, key)
	}
	return nil
}

func readCell(raw any) (notebookCell, error) {
	c, _ := raw.(object)
	kind := field[string](c, "cell_type")
	if kind == "" {
		return nil, errors.New(`it has no "cell_type"`)
	}
	if err := mendMetadata(c); err != nil {
		return nil, err
	}
	if kind != "code" && kind != "markdown" && kind != "raw" {
		return c, nil
	}
	source, ok := joinLines(c["source"])
	if !ok && c["source"] != nil {
		return nil, errors.New(`its "source" is neither a string nor a list of strings`)
	}
	c["source"] = source
	dropLeftovers(c, kind)
	if kind != "code" {
		return c, nil
	}
	if c["execution_count"] == nil {
		c["execution_count"] = nil // the key is required
	}
	if c["outputs"] == nil {
		c["outputs"] = []any{}
	}
	if _, ok := c["outputs"].([]any); !ok {
		return nil, errors.New(`its "outputs" are not a list`)
	}
	return c, nil
}

// dropLeftovers removes the empty keys that some editors leave behind when they
// change the kind of a cell, and that nbformat forbids there.
func dropLeftovers(c object, kind string) {
	if c["attachments"] == nil || kind == "code" && len(field[object](c, "attachments")) == 0 {
		delete(c, "attachments")
	}
	if kind != "code" && len(field[[]any](c, "outputs")) == 0 {
		delete(c, "outputs")
		delete(c, "execution_count")
	}
}

// joinLines reads nbformat's multi-line string: a string, or a list of them.
func joinLines(v any) (text string, ok bool) {
	lines, ok := v.([]any)
	if !ok {
		text, ok = v.(string)
		return text, ok
	}
	var joined strings.Builder
	for _, line := range lines {
		if text, ok = line.(string); !ok {
			return "", false
		}
		joined.WriteString(text)
	}
	return joined.String(), true
}
