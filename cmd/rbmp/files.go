package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/base/limit"
	"rbmp/pkg/netfile"
)

// open reads one byte past the limit at most, which is enough for the readers to refuse it.
func open(file param.File) ([]byte, error) {
	source, err := os.Open(file.Key)
	if err != nil {
		return nil, fmt.Errorf("cannot open %s: %w", file.Key, errors.Unwrap(err))
	}
	defer func() { _ = source.Close() }()
	if info, err := source.Stat(); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("the path %s is a folder; name each file in it that is needed", file.Key)
		}
		if err := param.CheckSize(file.Name, info.Size()); err != nil {
			return nil, err
		}
	}
	return io.ReadAll(io.LimitReader(source, limit.FileBytes+1))
}

// withFile adds a file to a list, and the parts of a shapefile that lie beside it. A part that is also named is listed once.
func withFile(files []param.File, path string) []param.File {
	isListed := func(path string) bool {
		return slices.ContainsFunc(files, func(f param.File) bool { return filepath.Clean(f.Key) == filepath.Clean(path) })
	}
	if !isListed(path) {
		files = append(files, param.File{Name: filepath.Base(path), Key: path})
	}
	for _, part := range netfile.Companions(path) {
		if _, err := os.Stat(part); err == nil && !isListed(part) {
			files = append(files, param.File{Name: filepath.Base(part), Key: part})
		}
	}
	return files
}
