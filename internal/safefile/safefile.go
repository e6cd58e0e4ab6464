// Package safefile writes files whole or not at all. Each goes to a new file
// beside its place first, so a full disk or a kill leaves the old one as it was.
package safefile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/stratmin/stratmin/internal/fault"
)

// A File is something to write.
type File struct {
	Path string
	Data []byte
}

// Check reports, before any work is spent, why one of the outputs cannot be
// written, or would replace an input or another output.
func Check(outputs, inputs []string) error {
	places := map[string]bool{}
	for _, path := range outputs {
		info, err := os.Stat(path)
		switch {
		case err != nil:
			if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
				return fault.Pos{File: path}.Errorf("cannot write it: there is no folder %s", filepath.Dir(path))
			}
		case info.IsDir():
			return fault.Pos{File: path}.Errorf("cannot write it: it is a folder")
		case !info.Mode().IsRegular():
			continue
		}
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && info != nil && os.SameFile(info, other) {
				return fault.Pos{File: path}.Errorf("this is an input; write to another file")
			}
		}
		place, _ := filepath.Abs(resolve(path))
		if places[place] {
			return fault.Pos{File: path}.Errorf("two outputs have this name")
		}
		places[place] = true
		if err := probe(place, info); err != nil {
			return cannotWrite(path, err)
		}
	}
	return nil
}

// probe tries the folder, and any old file: a rename would pass over its protection.
func probe(place string, old fs.FileInfo) error {
	if old != nil && old.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	temporary := temporaryName(place)
	if err := create(temporary, nil, nil); err != nil {
		return err
	}
	return os.Remove(temporary)
}

// temporaryName returns a new name in the same folder, from which a rename is atomic.
func temporaryName(place string) string {
	return filepath.Join(filepath.Dir(place), ".stratmin-"+strconv.FormatUint(rand.Uint64(), 36))
}

// resolve follows links, so that a rename replaces the file and not the link.
func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	target, err := os.Readlink(path) // its file may not exist yet
	switch {
	case err != nil:
		return path
	case filepath.IsAbs(target):
		return target
	}
	return filepath.Join(filepath.Dir(path), target)
}

// Write replaces no file until all the new ones are complete.
func Write(files ...File) error {
	var staged [][2]string
	defer func() {
		for _, paths := range staged {
			_ = os.Remove(paths[0]) // an error has been reported already
		}
	}()
	for _, f := range files {
		info, err := os.Stat(f.Path)
		if err == nil && !info.Mode().IsRegular() { // a device or a pipe
			if err := os.WriteFile(f.Path, f.Data, 0); err != nil {
				return cannotWrite(f.Path, err)
			}
			continue
		}
		place := resolve(f.Path)
		temporary := temporaryName(place)
		staged = append(staged, [2]string{temporary, place})
		if err := create(temporary, f.Data, info); err != nil {
			return cannotWrite(f.Path, err)
		}
	}
	for ; len(staged) > 0; staged = staged[1:] {
		if err := os.Rename(staged[0][0], staged[0][1]); err != nil {
			return cannotWrite(staged[0][1], err)
		}
	}
	return nil
}

// create keeps the permissions of the file that it is to replace, if any.
func create(path string, data []byte, old fs.FileInfo) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has them
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

func cannotWrite(path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	} else if failed, ok := errors.AsType[*os.LinkError](err); ok {
		err = failed.Err
	}
	return fault.Pos{File: path}.Errorf("cannot write it: %v", err)
}
