// Package e2e tests the built site in Chromium, with the real WebAssembly and workers.
package e2e

import (
	"testing"

	"bankrisk/web/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }
