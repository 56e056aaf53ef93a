//go:build js

package dom

import "syscall/js"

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

func (s storage) Entries(prefix string) (map[string]string, error) {
	pairs, err := s.call("entries", prefix)
	if err != nil {
		return nil, err
	}
	entries := map[string]string{}
	for i := range pairs.Length() {
		pair := pairs.Index(i)
		entries[pair.Index(0).String()] = pair.Index(1).String()
	}
	return entries, nil
}

func (s storage) Put(key, value string) error {
	_, err := s.call("put", key, value)
	return err
}

func (s storage) Delete(key string) error {
	_, err := s.call("remove", key)
	return err
}
