//go:build js && wasm

package main

import (
	"rbmp/internal/app/page/pool"
	"rbmp/wasm/dom"
)

// worker is a Web Worker as a pool.Worker.
type worker struct{ *dom.Worker }

func startWorker(module string) (pool.Worker, error) {
	started, err := dom.StartWorker(module)
	if err != nil {
		return nil, err
	}
	return worker{started}, nil
}

func (w worker) Do(job pool.Job) ([]byte, error) {
	var blobs []dom.Blob
	for key, content := range job.Files {
		blob := content.(dom.Blob)
		blob.Name = key
		blobs = append(blobs, blob)
	}
	return w.Call(dom.Job{Name: job.Name, Body: job.Body, Files: blobs, Progress: job.Progress, Reader: job.Reader, GCPercent: job.GCPercent})
}
