// Package wire turns values into bytes and back, for programs of one build: the
// bytes name no types or fields, so nothing that is stored may use them.
//
// It stands in for encoding/json, whose large functions are slow for a browser
// to compile, and would delay the start of every page and worker.
//
// A value is made of booleans, ints, float64s, strings, pointers, arrays, slices, maps and
// structs. Fields that are tagged `wire:"-"` are left out. A type with any other part
// is refused, since that part would arrive as zero: a time.Time has only unexported fields.
package wire

import (
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"slices"
)

// The reasons why a value cannot be written or read.
var (
	ErrNotFinite   = errors.New("a number is not finite")
	ErrUnsupported = errors.New("the type cannot be carried")
	ErrDamaged     = errors.New("the message is damaged")
)

// Append appends the value that v points to. Only a []float64 may hold NaN or an infinity.
func Append(bytes []byte, v any) ([]byte, error) {
	if err := check(reflect.TypeOf(v)); err != nil {
		return bytes, err
	}
	w := writer{bytes: bytes}
	w.value(reflect.ValueOf(v).Elem())
	return w.bytes, w.err
}

// floatSize is the number of bytes in a float64.
const floatSize = 8

// AppendFloats appends numbers as the bytes of a Float64Array.
func AppendFloats(bytes []byte, floats ...float64) []byte {
	bytes = slices.Grow(bytes, floatSize*len(floats))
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

func (w *writer) bool(b bool) {
	if b {
		w.int(1)
	} else {
		w.int(0)
	}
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
		w.bool(!v.IsNil())
		if !v.IsNil() {
			w.value(v.Elem())
		}
	case reflect.Array:
		w.elements(v)
	case reflect.Slice, reflect.Map:
		w.bool(!v.IsNil())
		if !v.IsNil() {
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
	case v.Type() == intsType:
		ints, _ := reflect.TypeAssert[[]int](v)
		for _, n := range ints {
			w.int(int64(n))
		}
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

// Slices of these types may be long, and so are not copied element by element through reflection.
var (
	bytesType  = reflect.TypeFor[[]byte]()
	floatsType = reflect.TypeFor[[]float64]()
	intsType   = reflect.TypeFor[[]int]()
)
