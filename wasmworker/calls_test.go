package wasmworker_test

import (
	"reflect"
	"testing"

	"bankrisk/internal/state/wire/wiretest"
	ww "bankrisk/wasmworker"
	"bankrisk/wasmworker/bookwork"
	"bankrisk/wasmworker/fullwork"
)

func TestTheTypesOfEveryCallArriveWhole(t *testing.T) {
	calls := 0
	for _, server := range []*ww.Server{fullwork.NewServer(), bookwork.NewServer()} {
		for name, types := range server.Types() {
			calls++
			t.Run(name, func(t *testing.T) {
				for _, carried := range types {
					wiretest.RoundTrip(t, reflect.New(carried).Interface())
				}
			})
		}
	}
	if calls < 15 {
		t.Errorf("only %d calls were found", calls)
	}
}
