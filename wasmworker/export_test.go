package wasmworker

import "reflect"

// Types returns those of the arguments and the answer of each call that the server answers, and those of the messages around them.
func (s *Server) Types() map[string][]reflect.Type {
	all := map[string][]reflect.Type{"messages": {reflect.TypeFor[job](), reflect.TypeFor[reply]()}}
	for name, h := range s.handlers {
		all[name] = h.types[:]
	}
	return all
}
