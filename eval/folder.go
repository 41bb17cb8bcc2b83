package eval

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"dyadic/algebra/budget"
	"dyadic/internal/atomicfile"
	"dyadic/internal/cell"
)

// resolve returns the path that the user means by name. Under DYADIC_ROOT it is
// relative to the root that is returned with it, which the caller closes.
func (s *Session) resolve(name string) (*os.Root, string, error) {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) && s.dir != "" {
		path = filepath.Join(s.dir, path)
	}
	if s.ceilings.root == "" {
		return nil, path, nil
	}
	inside, err := filepath.Rel(realPath(s.ceilings.root), filepath.Join(realPath(filepath.Dir(path)), filepath.Base(path)))
	if err != nil || !filepath.IsLocal(inside) {
		return nil, "", errors.New("it is outside the folder that DYADIC_ROOT allows on this server")
	}
	root, err := os.OpenRoot(s.ceilings.root)
	return root, inside, err
}

// realPath makes path absolute, and follows its links if it exists. It only
// serves to compare paths: the os.Root is what confines them.
func realPath(path string) string {
	path, _ = filepath.Abs(path)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// open opens a regular file or a folder. A pipe or device could block for good.
func (s *Session) open(name string) (*os.File, fs.FileInfo, error) {
	root, path, err := s.resolve(name)
	if err != nil {
		return nil, nil, err
	}
	stat, open := os.Stat, os.Open
	if root != nil {
		defer root.Close() //nolint:errcheck // only read
		stat, open = root.Stat, root.Open
	}
	info, err := stat(path)
	if err != nil {
		return nil, nil, err
	}
	if !info.Mode().IsRegular() && !info.IsDir() {
		return nil, nil, errors.New("it is not a regular file")
	}
	file, err := open(path)
	return file, info, err
}

func (t *thread) readFile(name string) []byte {
	file, info, err := t.session.open(name)
	if errors.Is(err, fs.ErrNotExist) {
		dir, base := filepath.Split(name)
		fail(fileError, "there is no file %s%s", name, suggest(base, t.session.listFolder(dir)))
	}
	checkFile("read", name, err)
	defer file.Close() //nolint:errcheck // only read
	if info.Size() > maxFile {
		budget.Refuse("%s is larger than %d MB; split it", name, maxFile>>20)
	}
	t.b.Reserve(int(info.Size()), 2)
	data := make([]byte, info.Size())
	for piece := range slices.Chunk(data, 1<<22) {
		t.b.Tick()
		_, err := io.ReadFull(file, piece)
		checkFile("read", name, err)
	}
	return data
}

func (t *thread) writeFile(name string, data []byte) {
	root, path, err := t.session.resolve(name)
	checkFile("write", name, err)
	if root == nil {
		checkFile("write", name, atomicfile.Write(path, data, t.b.Tick))
		return
	}
	defer root.Close() //nolint:errcheck // the file itself is closed and checked
	checkFile("write", name, atomicfile.WriteIn(root, path, data, t.b.Tick))
}

func checkFile(action, name string, err error) {
	if err == nil {
		return
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	fail(fileError, "cannot %s %s: %v", action, name, err)
}

// listFolder returns the names in a folder, those of folders with a slash.
func (s *Session) listFolder(dir string) (names []string) {
	const most = 10_000
	folder, _, err := s.open(dir + ".")
	if err != nil {
		return nil
	}
	defer folder.Close() //nolint:errcheck // only read
	entries, _ := folder.ReadDir(most)
	for _, entry := range entries {
		if entry.IsDir() {
			names = append(names, entry.Name()+"/")
		} else {
			names = append(names, entry.Name())
		}
	}
	slices.Sort(names)
	return names
}

func (s *Session) pathMatches(dir, typed string) (matches []cell.Match) {
	for _, name := range s.listFolder(dir) {
		if !strings.HasPrefix(name, ".") || typed != "" {
			matches = append(matches, cell.Match{Text: name, Type: "path"})
		}
	}
	return matches
}
