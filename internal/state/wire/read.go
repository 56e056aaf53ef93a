package wire

import (
	"encoding/binary"
	"math"
	"reflect"
)

// Read sets the value that v points to from bytes that Append wrote for its type. Its parts
// that were nil, or that are left out, stay as they are. A []byte within it shares their memory.
func Read(bytes []byte, v any) error {
	if err := check(reflect.TypeOf(v)); err != nil {
		return err
	}
	r := reader{bytes: bytes}
	r.value(reflect.ValueOf(v).Elem())
	if r.damaged || len(r.bytes) > 0 {
		return ErrDamaged
	}
	return nil
}

// reader reads zeros once it has run out of bytes.
type reader struct {
	bytes   []byte
	damaged bool
}

func (r *reader) take(n int) []byte {
	if n > len(r.bytes) {
		r.bytes, r.damaged = make([]byte, n), true
	}
	part := r.bytes[:n:n]
	r.bytes = r.bytes[n:]
	return part
}

func (r *reader) int() int64 {
	n, size := binary.Varint(r.bytes)
	if size <= 0 {
		r.bytes, r.damaged = nil, true
		return 0
	}
	r.take(size)
	return n
}

// length reads a number of elements, of which each takes a byte or more.
func (r *reader) length() int {
	n := r.int()
	if n < 0 || n > int64(len(r.bytes)) {
		r.bytes, r.damaged = nil, true
		return 0
	}
	return int(n)
}

func (r *reader) float() float64 { return math.Float64frombits(binary.LittleEndian.Uint64(r.take(8))) }

func (r *reader) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(r.int() != 0)
	case reflect.Float64:
		v.SetFloat(r.float())
	case reflect.String:
		v.SetString(string(r.take(r.length())))
	case reflect.Struct:
		for _, i := range fields(v.Type()) {
			r.value(v.Field(i))
		}
	case reflect.Pointer:
		if r.int() != 0 {
			v.Set(r.fresh(v.Type().Elem()).Addr())
		}
	case reflect.Array:
		for i := range v.Len() {
			r.value(v.Index(i))
		}
	case reflect.Slice, reflect.Map:
		if r.int() != 0 {
			r.elements(v, r.length())
		}
	default:
		v.SetInt(r.int())
	}
}

func (r *reader) fresh(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	r.value(v)
	return v
}

func (r *reader) elements(v reflect.Value, n int) {
	switch t := v.Type(); {
	case t == bytesType:
		v.SetBytes(r.take(n))
	case t == floatsType:
		floats := make([]float64, n)
		for i := range floats {
			floats[i] = r.float()
		}
		v.Set(reflect.ValueOf(floats))
	case t == intsType:
		ints := make([]int, n)
		for i := range ints {
			ints[i] = int(r.int())
		}
		v.Set(reflect.ValueOf(ints))
	case t.Kind() == reflect.Map:
		v.Set(reflect.MakeMapWithSize(t, n))
		for range n {
			v.SetMapIndex(r.fresh(t.Key()), r.fresh(t.Elem()))
		}
	default:
		v.Set(reflect.MakeSlice(t, n, n))
		for i := range n {
			r.value(v.Index(i))
		}
	}
}
