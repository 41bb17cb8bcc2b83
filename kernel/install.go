package kernel

import (
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"dyadic/internal/about"
	"dyadic/internal/atomicfile"
)

//go:embed logo
var logos embed.FS

// A Target says where [Install] registers the kernel. The zero Target is the
// current user's Jupyter data folder.
type Target struct {
	// Prefix is the root of an environment, the folder that holds share/jupyter.
	Prefix string
	// SysPrefix asks for the prefix of the active Python environment.
	SysPrefix bool
}

// Install registers the kernel with Jupyter. It writes spec, the text of a
// kernel.json, with the absolute path of binary as the command, and the logos
// beside it. It returns the folder that holds them.
func Install(target Target, spec, binary string) (string, error) {
	data, err := target.dataDir()
	if err != nil {
		return "", err
	}
	dir, err := filepath.Abs(filepath.Join(data, "kernels", about.Name))
	if err != nil {
		return "", err
	}
	text, err := withCommand(spec, binary)
	if err != nil {
		return "", err
	}
	if err := writeSpec(dir, text); err != nil {
		return "", fmt.Errorf("cannot register the kernel: %w; choose another place with --user or --prefix", err)
	}
	return dir, nil
}

func withCommand(spec, binary string) ([]byte, error) {
	var fields object
	if err := json.Unmarshal([]byte(spec), &fields); err != nil {
		return nil, fmt.Errorf("kernel.json: %w", err)
	}
	argv, _ := fields["argv"].([]any)
	if len(argv) == 0 {
		return nil, errors.New("kernel.json has no argv")
	}
	path, err := filepath.Abs(binary)
	if err != nil {
		return nil, err
	}
	argv[0] = path
	text, err := json.MarshalIndent(fields, "", " ")
	return append(text, '\n'), err
}

// writeSpec writes kernel.json last, since that is what Jupyter looks for.
func writeSpec(dir string, spec []byte) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	files, _ := fs.Glob(logos, "logo/*")
	for _, name := range files {
		picture, _ := logos.ReadFile(name)
		if err := atomicfile.Write(filepath.Join(dir, filepath.Base(name)), picture, nil); err != nil {
			return err
		}
	}
	return atomicfile.Write(filepath.Join(dir, "kernel.json"), spec, nil)
}

func (t Target) dataDir() (dir string, err error) {
	if t.SysPrefix {
		if t.Prefix, err = pythonPrefix(); err != nil {
			return "", err
		}
	}
	if t.Prefix == "" {
		return userDataDir(runtime.GOOS)
	}
	return filepath.Join(t.Prefix, "share", "jupyter"), nil
}

// pythonPrefix returns sys.prefix of the Python on PATH, or without one the
// environment that is active.
func pythonPrefix() (string, error) {
	for _, python := range []string{"python", "python3"} {
		out, err := exec.Command(python, "-c", "import os, sys; sys.stdout.buffer.write(os.fsencode(sys.prefix))").Output()
		if err == nil && len(out) > 0 {
			return string(out), nil
		}
	}
	if prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); prefix != "" {
		return prefix, nil
	}
	return "", errors.New("--sys-prefix found no Python; activate its environment, or name it with --prefix")
}

// userDataDir follows jupyter_core's rules for the given operating system.
func userDataDir(system string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	if system != "darwin" {
		variable := "XDG_DATA_HOME"
		if system == "windows" {
			variable = "APPDATA"
		}
		if base := os.Getenv(variable); base != "" {
			return filepath.Join(base, "jupyter"), nil
		}
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("%w; set JUPYTER_DATA_DIR or use --prefix", err)
	}
	switch system {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	case "windows":
		return filepath.Join(home, ".jupyter", "data"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), nil
}
