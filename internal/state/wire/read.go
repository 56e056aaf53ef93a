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

// fail marks the message as damaged, and drops the rest of it.
func (r *reader) fail() {
	r.damaged = true
	r.bytes = nil
}

// take reads n bytes, without copying them.
func (r *reader) take(n int) []byte {
	if n > len(r.bytes) {
		r.damaged = true
		r.bytes = make([]byte, n)
	}
	part := r.bytes[:n:n]
	r.bytes = r.bytes[n:]
	return part
}

func (r *reader) int() int64 {
	n, size := binary.Varint(r.bytes)
	if size <= 0 {
		r.fail()
		return 0
	}
	r.take(size)
	return n
}

func (r *reader) bool() bool { return r.int() != 0 }

// length reads a number of elements, of which each takes a byte or more.
func (r *reader) length() int {
	n := r.int()
	if n < 0 || n > int64(len(r.bytes)) {
		r.fail()
		return 0
	}
	return int(n)
}

func (r *reader) float() float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(r.take(floatSize)))
}

func (r *reader) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(r.bool())
	case reflect.Float64:
		v.SetFloat(r.float())
	case reflect.String:
		v.SetString(string(r.take(r.length())))
	case reflect.Struct:
		for _, i := range fields(v.Type()) {
			r.value(v.Field(i))
		}
	case reflect.Pointer:
		if r.bool() { // it is not nil
			v.Set(r.fresh(v.Type().Elem()).Addr())
		}
	case reflect.Array:
		for i := range v.Len() {
			r.value(v.Index(i))
		}
	case reflect.Slice, reflect.Map:
		if r.bool() {
			r.elements(v, r.length())
		}
	default:
		v.SetInt(r.int())
	}
}

// fresh reads a new value of a type.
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
