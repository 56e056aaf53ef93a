//go:build js

package dom

import (
	"encoding/json"
	"syscall/js"
)

type storage struct{ glue js.Value }

// call returns an exception as an error: storage may be blocked or full.
func (s storage) call(method string, args ...any) (value js.Value, err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = thrown
		default:
			panic(thrown)
		}
	}()
	return s.glue.Call(method, args...), nil
}

func (s storage) Entries(prefix string) (entries map[string]string, err error) {
	text, err := s.call("entries", prefix)
	if err == nil {
		err = json.Unmarshal([]byte(text.String()), &entries)
	}
	return entries, err
}

func (s storage) Put(key, value string) error {
	_, err := s.call("put", key, value)
	return err
}

func (s storage) Delete(key string) error {
	_, err := s.call("remove", key)
	return err
}
