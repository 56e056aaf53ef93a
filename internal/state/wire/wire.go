// Package wire turns values into bytes and back, for programs of one build: the
// bytes name no types or fields, so nothing that is stored may use them.
//
// It stands in for encoding/json, whose large functions are slow for a browser
// to compile, and would delay the start of every page and worker.
//
// A value is made of booleans, ints, float64s, strings, pointers, arrays, slices, maps and
// structs. Fields that are unexported, functions, or tagged `wire:"-"` are left out.
package wire

import (
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"sync"
)

// The reasons why a value cannot be written or read.
var (
	ErrNotFinite = errors.New("a number is not finite")
	ErrDamaged   = errors.New("the message is damaged")
)

// Append appends the value that v points to. Only a []float64 may hold NaN or an infinity.
func Append(bytes []byte, v any) ([]byte, error) {
	w := writer{bytes: bytes}
	w.value(reflect.ValueOf(v).Elem())
	return w.bytes, w.err
}

// AppendFloats appends numbers as the bytes of a Float64Array.
func AppendFloats(bytes []byte, floats ...float64) []byte {
	for _, x := range floats {
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(x))
	}
	return bytes
}

type writer struct {
	bytes []byte
	err   error
}

func (w *writer) int(n int64) { w.bytes = binary.AppendVarint(w.bytes, n) }

func (w *writer) bool(b bool) bool {
	if b {
		w.int(1)
	} else {
		w.int(0)
	}
	return b
}

func (w *writer) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		w.bool(v.Bool())
	case reflect.Float64:
		if x := v.Float(); math.IsNaN(x) || math.IsInf(x, 0) {
			w.err = ErrNotFinite
		}
		w.bytes = AppendFloats(w.bytes, v.Float())
	case reflect.String:
		w.int(int64(v.Len()))
		w.bytes = append(w.bytes, v.String()...)
	case reflect.Struct:
		for _, i := range fields(v.Type()) {
			w.value(v.Field(i))
		}
	case reflect.Pointer:
		if w.bool(!v.IsNil()) {
			w.value(v.Elem())
		}
	case reflect.Array:
		w.elements(v)
	case reflect.Slice, reflect.Map:
		if w.bool(!v.IsNil()) {
			w.int(int64(v.Len()))
			w.elements(v)
		}
	default:
		w.int(v.Int())
	}
}

func (w *writer) elements(v reflect.Value) {
	switch {
	case v.Type() == bytesType:
		w.bytes = append(w.bytes, v.Bytes()...)
	case v.Type() == floatsType:
		floats, _ := reflect.TypeAssert[[]float64](v)
		w.bytes = AppendFloats(w.bytes, floats...)
	case v.Kind() == reflect.Map:
		for entries := v.MapRange(); entries.Next(); {
			w.value(entries.Key())
			w.value(entries.Value())
		}
	default:
		for i := range v.Len() {
			w.value(v.Index(i))
		}
	}
}

var bytesType, floatsType = reflect.TypeFor[[]byte](), reflect.TypeFor[[]float64]()

var known = struct {
	sync.Mutex
	fields map[reflect.Type][]int
}{fields: map[reflect.Type][]int{}}

// fields returns the places of those fields of a struct that travel.
func fields(t reflect.Type) []int {
	known.Lock()
	defer known.Unlock()
	places, found := known.fields[t]
	if !found {
		for i := range t.NumField() {
			if f := t.Field(i); f.IsExported() && f.Type.Kind() != reflect.Func && f.Tag != `wire:"-"` {
				places = append(places, i)
			}
		}
		known.fields[t] = places
	}
	return places
}
