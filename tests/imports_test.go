// Package tests holds the checks on the project as a whole. Those that need
// Jupyter are in Python.
package tests

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// mayImport lists the parts of the module that each part may import beside
// itself. Text flows from the kernel through eval to algebra, and back through
// display; only cmd and bench join the ends.
var mayImport = map[string][]string{
	"algebra":        {},
	"internal":       {"algebra"},
	"display":        {"algebra", "internal"},
	"display/layout": {"algebra/budget"},
	"eval":           {"algebra", "display", "internal"},
	"eval/syntax":    {"algebra/budget", "algebra/source", "internal"},
	"kernel":         {"internal/about", "internal/atomicfile", "internal/cell"},
	"notebooks":      {"internal/about", "internal/atomicfile", "internal/cell"},
	"cmd":            {"algebra", "eval", "internal", "kernel", "notebooks"},
	"bench":          {"algebra", "display", "eval", "internal", "kernel", "notebooks"},
}

func inside(pkg, part string) bool { return pkg == part || strings.HasPrefix(pkg, part+"/") }

// allowed applies the rule of the innermost part that holds pkg.
func allowed(pkg, imported string) bool {
	for part := pkg; part != "."; part = path.Dir(part) {
		if others, ok := mayImport[part]; ok {
			return inside(imported, part) ||
				slices.ContainsFunc(others, func(other string) bool { return inside(imported, other) })
		}
	}
	return false
}

func TestImportsRunOneWay(t *testing.T) {
	seen := 0
	err := fs.WalkDir(os.DirFS(".."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if name != "." && entry.IsDir() && (entry.Name()[0] == '.' || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		for _, imported := range ownImports(t, "../"+name) {
			seen++
			if !allowed(path.Dir(name), imported) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
		return nil
	})
	if err != nil || seen == 0 {
		t.Fatalf("read %d imports: %v", seen, err)
	}
}

func ownImports(t *testing.T, file string) (packages []string) {
	parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range parsed.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		if pkg, ok := strings.CutPrefix(imported, "dyadic/"); ok {
			packages = append(packages, pkg)
		}
	}
	return packages
}

func TestBackwardImportsAreRefused(t *testing.T) {
	for _, pair := range [][2]string{
		{"algebra/prime", "display"}, {"algebra/prime", "internal/value"}, {"display", "eval"},
		{"kernel", "eval"}, {"kernel", "algebra/boolean"}, {"eval/syntax", "eval"}, {"unlisted", "algebra"},
	} {
		if allowed(pair[0], pair[1]) {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
