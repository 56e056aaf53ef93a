package wire

import (
	"fmt"
	"reflect"
	"sync"
)

// checked remembers the types that are known to travel whole and, for a struct, the places of its fields that travel.
var checked = struct {
	sync.Mutex
	fields map[reflect.Type][]int
}{fields: map[reflect.Type][]int{}}

// check returns an error if a value of a type could lose anything on its way, whatever that value holds.
func check(t reflect.Type) error {
	checked.Lock()
	defer checked.Unlock()
	if _, known := checked.fields[t]; known {
		return nil
	}
	found := map[reflect.Type][]int{}
	if part := firstUnsupported(t, found); part != "" {
		return fmt.Errorf("%w: %s%s", ErrUnsupported, t, part)
	}
	for t, places := range found {
		checked.fields[t] = places
	}
	return nil
}

// firstUnsupported returns the way to the first part of a type that cannot travel, or "". It adds the types that it visits to found.
func firstUnsupported(t reflect.Type, found map[reflect.Type][]int) string {
	_, known := checked.fields[t]
	if _, visited := found[t]; known || visited || t == bytesType {
		return ""
	}
	found[t] = nil
	switch t.Kind() {
	case reflect.Bool, reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64, reflect.Float64, reflect.String:
		return ""
	case reflect.Pointer, reflect.Array, reflect.Slice:
		return firstUnsupported(t.Elem(), found)
	case reflect.Map:
		if part := firstUnsupported(t.Key(), found); part != "" {
			return part
		}
		return firstUnsupported(t.Elem(), found)
	case reflect.Struct:
		return firstUnsupportedField(t, found)
	default:
		return " is of the kind " + t.Kind().String()
	}
}

func firstUnsupportedField(t reflect.Type, found map[reflect.Type][]int) string {
	for i := range t.NumField() {
		field := t.Field(i)
		if field.Tag.Get("wire") == "-" {
			continue
		}
		if !field.IsExported() {
			return "." + field.Name + " is not exported"
		}
		if part := firstUnsupported(field.Type, found); part != "" {
			return "." + field.Name + part
		}
		found[t] = append(found[t], i)
	}
	return ""
}

// fields returns the places of those fields of a checked struct that travel.
func fields(t reflect.Type) []int {
	checked.Lock()
	defer checked.Unlock()
	return checked.fields[t]
}
