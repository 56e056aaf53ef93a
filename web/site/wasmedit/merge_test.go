package wasmedit

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// module returns a module with one data section, between two sections that must stay as they are.
func module(data string) []byte {
	const memory = "\x05\x83\x80\x80\x80\x00\x01\x00\x01" // its size is padded, as the linker writes it
	const custom = "\x00\x02\x01x"
	return append(appendVector([]byte(header+memory+"\x0b"), []byte(data)), custom...)
}

func TestMergeData(t *testing.T) {
	for _, test := range []struct{ name, data, want string }{
		{"no segments", "\x00", "\x00"},
		{"a gap", "\x02" + "\x00\x41\x01\x0b\x01a" + "\x00\x41\x04\x0b\x02bc", "\x01" + "\x00\x41\x01\x0b\x05a\x00\x00bc"},
		{"out of order", "\x02" + "\x00\x41\x02\x0b\x01b" + "\x00\x41\x01\x0b\x01a", "\x01" + "\x00\x41\x01\x0b\x02ab"},
		{"address 64 needs a byte for its sign", "\x01" + "\x00\x41\xc0\x00\x0b\x01a", "\x01" + "\x00\x41\xc0\x00\x0b\x01a"},
		{
			"a gap of 1024", "\x02" + "\x00\x41\x00\x0b\x01a" + "\x00\x41\x81\x08\x0b\x01b",
			"\x01" + "\x00\x41\x00\x0b\x82\x08a" + strings.Repeat("\x00", 1024) + "b",
		},
		{
			"a gap of 1025", "\x02" + "\x00\x41\x00\x0b\x01a" + "\x00\x41\x82\x08\x0b\x01b",
			"\x02" + "\x00\x41\x00\x0b\x01a" + "\x00\x41\x82\x08\x0b\x01b",
		},
	} {
		got, err := MergeData(module(test.data))
		if want := module(test.want); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: got %q, %v; want %q", test.name, got, err, want)
		}
	}
}

func TestMergeRefuses(t *testing.T) {
	for _, test := range []struct {
		module []byte
		want   string
	}{
		{[]byte("\x7fELF"), "not a WebAssembly module"},
		{[]byte(header + "\x0b\x05\x00"), "section 11: unexpected EOF"},
		{[]byte(header + "\x0b\x80"), "cut short"},
		{[]byte(header + "\x0c\x01\x00"), "data count section"},
		{module("\x01" + "\x01\x01a"), "found byte 0x01"},             // a passive segment
		{module("\x01" + "\x00\x23\x00\x0b\x01a"), "found byte 0x23"}, // an address from a global
		{module("\x01" + "\x00\x41\x40\x0b\x01a"), "negative"},
		{module("\x02" + "\x00\x41\x00\x0b\x01a"), "unexpected EOF"},
		{module("\x00" + "ab"), "2 bytes follow"},
		{module("\x02" + "\x00\x41\x00\x0b\x02ab" + "\x00\x41\x01\x0b\x01c"), "overlap at address 1"},
	} {
		_, err := MergeData(test.module)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("MergeData(%q): got error %v, want %q", test.module, err, test.want)
		}
	}
}

// printMemory is a script that prints a module's initial memory as a digest.
const printMemory = `
const program = new WebAssembly.Module(fs.readFileSync(0));
const gojs = new Proxy({}, { get: () => () => {} });
const { mem } = new WebAssembly.Instance(program, { gojs }).exports;
console.log(require("node:crypto").createHash("sha256").update(new Uint8Array(mem.buffer)).digest("hex"));`

// Node is the judge, so that a mistake shared by reading and writing cannot hide.
func TestMergeKeepsTheMemoryOfAGoProgram(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip(err)
	}
	linked := linkProgram(t, `package main; func main() { println("hello") }`)
	merged, err := MergeData(linked)
	if err != nil {
		t.Fatal(err)
	}
	if bytes.Equal(merged, linked) {
		t.Error("nothing was merged")
	}
	if got, want := initialMemory(t, merged), initialMemory(t, linked); got != want {
		t.Errorf("the memory has digest %s, want %s", got, want)
	}
}

func linkProgram(t *testing.T, source string) []byte {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "main.go"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("go", "build", "-trimpath", "-o", "main.wasm", "main.go")
	build.Dir = folder
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	linked, err := os.ReadFile(filepath.Join(folder, "main.wasm"))
	if err != nil {
		t.Fatal(err)
	}
	return linked
}

func initialMemory(t *testing.T, module []byte) string {
	t.Helper()
	node := exec.Command("node", "--input-type=commonjs", "--eval", printMemory)
	node.Stdin = bytes.NewReader(module)
	out, err := node.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return strings.TrimSpace(string(out))
}
