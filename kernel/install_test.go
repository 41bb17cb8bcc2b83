package kernel

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dyadic"
	"dyadic/internal/about"
)

func TestInstallChangesOnlyTheCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	binary, _ := filepath.Abs(`my "bin"`)
	var want object
	check(t, json.Unmarshal([]byte(dyadic.Kernelspec), &want))
	want["argv"] = []any{binary, "kernel", "{connection_file}"}
	for range 2 {
		dir, err := Install(Target{Prefix: "env"}, dyadic.Kernelspec, `my "bin"`)
		check(t, err)
		equal(t, dir, filepath.Join(filepath.Dir(binary), "env", "share", "jupyter", "kernels", "dyadic"))
		var got object
		text, _ := os.ReadFile(filepath.Join(dir, "kernel.json"))
		check(t, json.Unmarshal(text, &got))
		equal(t, got, want)
		files, _ := filepath.Glob(filepath.Join(dir, "logo-*"))
		equal(t, len(files), 3)
	}
}

func TestKernelspecAgreesWithTheKernel(t *testing.T) {
	var spec object
	check(t, json.Unmarshal([]byte(dyadic.Kernelspec), &spec))
	equal(t, []any{spec["display_name"], spec["language"], spec["kernel_protocol_version"]},
		[]any{about.DisplayName, about.Name, protocolVersion})
}

func TestInstallExplainsFailures(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(file, nil, 0o600))
	for _, name := range []string{"PATH", "VIRTUAL_ENV", "CONDA_PREFIX"} {
		t.Setenv(name, "")
	}
	for target, want := range map[Target]string{{Prefix: file}: "choose another place", {SysPrefix: true}: "no Python"} {
		if _, err := Install(target, dyadic.Kernelspec, "dyadic"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", target, err, want)
		}
	}
}

func TestUserDataDir(t *testing.T) {
	for _, test := range []struct{ system, variable, want string }{
		{"linux", "HOME", "home/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME", "home/jupyter"},
		{"darwin", "XDG_DATA_HOME", "home/Library/Jupyter"},
		{"darwin", "JUPYTER_DATA_DIR", "home"},
		{"windows", "APPDATA", "home/jupyter"},
		{"windows", "XDG_DATA_HOME", "home/.jupyter/data"},
	} {
		for _, name := range []string{"JUPYTER_DATA_DIR", "XDG_DATA_HOME", "APPDATA"} {
			t.Setenv(name, "")
		}
		for _, name := range []string{"HOME", "USERPROFILE", test.variable} {
			t.Setenv(name, "home")
		}
		dir, err := userDataDir(test.system)
		check(t, err)
		equal(t, filepath.ToSlash(dir), test.want)
	}
}
