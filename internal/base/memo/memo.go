// Package memo remembers what was made last, so that asking for it again costs nothing.
package memo

import (
	"fmt"
	"sync"
)

// Last remembers the value of the latest key. It is safe for concurrent use.
type Last[T any] struct {
	mutex sync.Mutex
	key   string
	value T
}

// Get returns the value of a key, which is any plain data. An error is not remembered.
func (l *Last[T]) Get(key any, build func() (T, error)) (T, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	text := fmt.Sprintf("%#v", key)
	if text == l.key {
		return l.value, nil
	}
	var none T
	l.key, l.value = "", none // frees the old value before a new one is built
	value, err := build()
	if err == nil {
		l.key, l.value = text, value
	}
	return value, err
}

// Pair remembers two variants of the latest key's value, for work that compares them.
type Pair[T any] struct{ both Last[*[2]Last[T]] }

// Get returns the first variant or the second.
func (p *Pair[T]) Get(key any, second bool, build func() (T, error)) (T, error) {
	both, _ := p.both.Get(key, func() (*[2]Last[T], error) { return new([2]Last[T]), nil })
	if second {
		return both[1].Get(nil, build)
	}
	return both[0].Get(nil, build)
}
