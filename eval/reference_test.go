package eval

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write docs/reference.md")

const updateCommand = "go test ./eval -run TestReferencePage -update"

func referencePage() string {
	var page strings.Builder
	fmt.Fprintf(&page, "# Function reference\n\n<!-- Written from the table of built-ins by: %s -->\n\n", updateCommand)
	page.WriteString("In a notebook, `?name` shows the same text. In a signature, `name=…` is an option that is given by name,\n" +
		"`name?` may be left out, and `name…` takes any number of arguments. Every example here runs as a test.\n")
	for _, section := range sections {
		var links []string
		for _, f := range inSection(section) {
			links = append(links, fmt.Sprintf("[%s](#%[1]s)", f.name))
		}
		fmt.Fprintf(&page, "\n**%s:** %s\n", section, strings.Join(links, ", "))
	}
	for _, section := range sections {
		fmt.Fprintf(&page, "\n## %s\n", section)
		for _, f := range inSection(section) {
			fmt.Fprintf(&page, "\n### %s\n\n`%s`\n\n%s\n\n```\n%s\n```\n", f.name, f.signature, f.description(), f.exampleText())
		}
	}
	return page.String()
}

func TestReferencePage(t *testing.T) {
	const path = "../docs/reference.md"
	if *update {
		if err := os.WriteFile(path, []byte(referencePage()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if readText(t, path) != referencePage() {
		t.Errorf("docs/reference.md is out of date; run %s", updateCommand)
	}
}
