// Package wire carries values between the page and its workers. Both ends come
// from one build, so a message holds no names or types: only fields,
// in order. It stands in for encoding/gob and encoding/json, either of which
// would add over 200 kB to the first download. A test holds every task's types to what it can carry.
package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
)

// Append encodes a value made of structs, slices, pointers, strings, booleans
// and numbers. Its type must pass Check.
func Append(data []byte, value any) []byte { return encode(data, reflect.ValueOf(value)) }

// Read decodes a value into target, a pointer, and returns the data that follows.
func Read(data []byte, target any) (rest []byte, err error) {
	r := reader{data: data}
	r.decode(reflect.ValueOf(target).Elem())
	if r.short {
		return nil, errors.New("a message between workers was cut short")
	}
	return r.data, nil
}

func appendWord(data []byte, w uint64) []byte { return binary.LittleEndian.AppendUint64(data, w) }

func appendFlag(data []byte, set bool) []byte {
	if set {
		return appendWord(data, 1)
	}
	return appendWord(data, 0)
}

func encode(data []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Bool:
		return appendFlag(data, v.Bool())
	case reflect.Int:
		return appendWord(data, uint64(v.Int()))
	case reflect.Uint8, reflect.Uint64:
		return appendWord(data, v.Uint())
	case reflect.Float64:
		return appendWord(data, math.Float64bits(v.Float()))
	case reflect.String:
		return append(appendWord(data, uint64(v.Len())), v.String()...)
	case reflect.Pointer:
		data = appendFlag(data, !v.IsNil())
		if !v.IsNil() {
			data = encode(data, v.Elem())
		}
	case reflect.Slice:
		data = appendWord(data, uint64(v.Len()))
		for i := range v.Len() {
			data = encode(data, v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			data = encode(data, v.Field(i))
		}
	default:
		panic("wire: cannot encode " + v.Type().String())
	}
	return data
}

type reader struct {
	data  []byte
	short bool
}

func (r *reader) word() uint64 {
	d := r.data
	if len(d) < 8 {
		r.short = true
		return 0
	}
	r.data = d[8:]
	return binary.LittleEndian.Uint64(d)
}

// length reads a count, which cannot exceed the bytes that are left.
func (r *reader) length() int {
	count := r.word()
	if count > uint64(len(r.data)) {
		r.short = true
		return 0
	}
	return int(count)
}

func (r *reader) decode(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(r.word() != 0)
	case reflect.Int:
		v.SetInt(int64(r.word()))
	case reflect.Uint8, reflect.Uint64:
		v.SetUint(r.word())
	case reflect.Float64:
		v.SetFloat(math.Float64frombits(r.word()))
	case reflect.String:
		count := r.length()
		v.SetString(string(r.data[:count]))
		r.data = r.data[count:]
	case reflect.Pointer:
		if r.word() != 0 {
			v.Set(reflect.New(v.Type().Elem()))
			r.decode(v.Elem())
		}
	case reflect.Slice:
		count := r.length()
		v.Grow(count) // an empty slice stays nil
		v.SetLen(count)
		for i := range count {
			r.decode(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			r.decode(v.Field(i))
		}
	default:
		panic("wire: cannot decode " + v.Type().String())
	}
}

// Check returns an error if the values of a type would not arrive whole.
func Check(t reflect.Type) error {
	switch t.Kind() {
	case reflect.Bool, reflect.Int, reflect.Uint8, reflect.Uint64, reflect.Float64, reflect.String:
		return nil
	case reflect.Pointer, reflect.Slice:
		return Check(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if !field.IsExported() {
				return fmt.Errorf("%s has the unexported field %s", t, field.Name)
			}
			if err := Check(field.Type); err != nil {
				return fmt.Errorf("%s.%s: %w", t, field.Name, err)
			}
		}
		return nil
	}
	return fmt.Errorf("%s is of a kind that cannot be encoded", t)
}
