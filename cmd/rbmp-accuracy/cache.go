package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// cached returns what simulate gives, unless the folder cache has it from an earlier run.
func cached[T any](cache, name string, simulate func() (T, error)) (value T, err error) {
	if cache == "" {
		return simulate()
	}
	path := filepath.Join(cache, name+".json")
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return value, err
	}
	value, err = simulate()
	if err != nil {
		return value, err
	}
	data, err = json.Marshal(value)
	if err != nil {
		return value, err
	}
	err = os.MkdirAll(cache, 0o755)
	if err != nil {
		return value, err
	}
	return value, os.WriteFile(path, data, 0o644)
}
