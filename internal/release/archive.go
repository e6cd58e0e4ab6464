package main

// This file packs files in order and with a fixed date, so that equal sources
// give equal archives.

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// zipEpoch is 1980, the earliest date that a ZIP file holds.
const zipEpoch = 315532800

// contents are the files of an archive, by their paths in it.
type contents map[string]file

type file struct {
	data []byte
	mode fs.FileMode
}

// addTree adds the file or folder at source under a name.
func (c contents) addTree(name, source string, mode fs.FileMode) error {
	return filepath.WalkDir(source, func(found string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		below, err := filepath.Rel(source, found)
		if err != nil {
			return err
		}
		data, err := os.ReadFile(found)
		c[path.Join(name, filepath.ToSlash(below))] = file{data, mode}
		return err
	})
}

// addTracked adds the files under some paths that Git tracks, so that nothing which
// merely lies in the checkout is published.
func (c contents) addTracked(paths ...string) error {
	listed, err := exec.Command("git", append([]string{"ls-files", "-z", "--error-unmatch", "--"}, paths...)...).Output()
	if err != nil {
		return fmt.Errorf("a release is built in the root of a Git checkout: git ls-files: %w", err)
	}
	for name := range strings.SplitSeq(strings.TrimSuffix(string(listed), "\x00"), "\x00") {
		data, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		c[name] = file{data, 0o644}
	}
	return nil
}

func (c contents) writeTarGz(w io.Writer, folder string) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	for _, name := range slices.Sorted(maps.Keys(c)) {
		f := c[name]
		header := &tar.Header{Name: path.Join(folder, name), Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: time.Unix(zipEpoch, 0)}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}

func (c contents) writeZip(w io.Writer, folder string) error {
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(c)) {
		header := &zip.FileHeader{Name: path.Join(folder, name), Method: zip.Deflate, Modified: time.Unix(zipEpoch, 0).UTC()}
		header.SetMode(c[name].mode)
		member, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := member.Write(c[name].data); err != nil {
			return err
		}
	}
	return archive.Close()
}
