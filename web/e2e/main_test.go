// Package e2e tests the built site in Chromium, with the real WebAssembly and workers.
// Tests run side by side, but for those that need the keyboard's focus or the clipboard, or race the page.
package e2e

import (
	"testing"

	"bankrisk/web/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }
