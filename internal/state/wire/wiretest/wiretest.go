// Package wiretest checks that a type travels whole through package wire.
package wiretest

import (
	"reflect"
	"strconv"
	"testing"

	"bankrisk/internal/state/wire"
)

// RoundTrip gives every part of the zero value that v points to a value of its own, and checks that all of them arrive.
func RoundTrip(t *testing.T, v any) {
	t.Helper()
	if _, err := wire.Append(nil, v); err != nil {
		t.Fatal(err)
	}
	f := filler{within: map[reflect.Type]int{}}
	f.fill(reflect.ValueOf(v).Elem())
	got := reflect.New(reflect.TypeOf(v).Elem()).Interface()
	bytes, err := wire.Append(nil, v)
	if err == nil {
		err = wire.Read(bytes, got)
	}
	if err != nil || !reflect.DeepEqual(got, v) {
		t.Errorf("%T: got %+v, %v; want %+v", v, got, err, v)
	}
}

type filler struct {
	count  int
	within map[reflect.Type]int // the types around the value at hand
}

func (f *filler) fill(v reflect.Value) {
	t := v.Type()
	if f.within[t] == 2 { // it holds itself
		return
	}
	f.within[t]++
	defer func() { f.within[t]-- }()
	f.count++
	switch t.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Uint8:
		v.SetUint(uint64(f.count%255 + 1))
	case reflect.Float64:
		v.SetFloat(float64(f.count) / 3)
	case reflect.String:
		v.SetString("text " + strconv.Itoa(f.count))
	case reflect.Pointer:
		v.Set(f.filled(t.Elem()).Addr())
	case reflect.Slice:
		v.Set(reflect.Append(v, f.filled(t.Elem()), f.filled(t.Elem())))
	case reflect.Array:
		for i := range v.Len() {
			f.fill(v.Index(i))
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		v.SetMapIndex(f.filled(t.Key()), f.filled(t.Elem()))
	case reflect.Struct:
		for i := range t.NumField() {
			if t.Field(i).Tag.Get("wire") != "-" {
				f.fill(v.Field(i))
			}
		}
	default:
		v.SetInt(int64(f.count%127 + 1))
	}
}

func (f *filler) filled(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	f.fill(v)
	return v
}
