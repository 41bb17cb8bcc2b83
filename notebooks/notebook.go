// Package notebooks reads, runs, checks and writes Jupyter notebooks without
// Jupyter. Its folder also holds the notebooks that ship with Dyadic.
//
// A notebook is kept as the JSON that was read, with numbers as they were
// spelled, so whatever this package does not understand is written back.
package notebooks

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type object = map[string]any

// A Notebook is a document in nbformat 4.
type Notebook struct {
	root  object // all but the cells
	cells []notebookCell
}

// A notebookCell has a string as its source, and an object as its metadata.
type notebookCell object

func (c notebookCell) source() string { return field[string](c, "source") }
func (c notebookCell) isCode() bool   { return c["cell_type"] == "code" }

func (c notebookCell) tagged(tag string) bool {
	return slices.Contains(field[[]any](field[object](c, "metadata"), "tags"), any(tag))
}

// runs reports whether Jupyter would send the cell to the kernel.
func (c notebookCell) runs() bool {
	return c.isCode() && strings.TrimSpace(c.source()) != "" && !c.tagged("skip-execution")
}

func (c notebookCell) clear() { c["outputs"], c["execution_count"] = []any{}, nil }

// field returns o[key], or the zero T if that is absent or of another type.
func field[T any](o object, key string) T {
	v, _ := o[key].(T)
	return v
}

func integer(n int) json.Number { return json.Number(strconv.Itoa(n)) }

// describe names a cell for the user: by its place among all cells, from 1,
// and by its first line.
func (n *Notebook) describe(index int) string {
	first, _, _ := strings.Cut(strings.TrimSpace(n.cells[index].source()), "\n")
	return fmt.Sprintf("cell %d (%s)", index+1, excerpt(strings.TrimSpace(first), 0, 50))
}

// minorWithIDs is the first minor version in which cells have ids.
const minorWithIDs = 5

var validID = regexp.MustCompile(`^[a-zA-Z0-9_-]{1,64}$`)

// mendIDs gives every cell an id of its own, if the format wants ids or some
// cell has one. New ids follow from the source, so two runs write the same.
func (n *Notebook) mendIDs() {
	if minor, _ := field[json.Number](n.root, "nbformat_minor").Int64(); minor < minorWithIDs {
		if !slices.ContainsFunc(n.cells, func(c notebookCell) bool { _, has := c["id"]; return has }) {
			return
		}
		n.root["nbformat_minor"] = integer(minorWithIDs)
	}
	taken := map[string]bool{}
	var lacking []int
	for i, c := range n.cells {
		if id := field[string](c, "id"); validID.MatchString(id) && !taken[id] {
			taken[id] = true
		} else {
			lacking = append(lacking, i)
		}
	}
	for _, i := range lacking {
		id := digest(strconv.Itoa(i) + n.cells[i].source())
		for taken[id] {
			id = digest(id)
		}
		n.cells[i]["id"], taken[id] = id, true
	}
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:4])
}
