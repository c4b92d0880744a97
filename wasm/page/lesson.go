//go:build js && wasm

package main

func (a *app) listenToLesson() {}
