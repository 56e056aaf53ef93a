package wasmedit

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// shortened returns the code of one function without locals, after ShortenJumps.
func shortened(code string) (string, error) {
	body := appendVector([]byte{1}, []byte("\x00"+code))
	section, err := shortenSection(body)
	r := reader{rest: section}
	r.unsigned()
	return strings.TrimPrefix(string(r.vector()), "\x00"), err
}

func TestShortenJumps(t *testing.T) {
	const (
		loop, block, ifTrue, end = "\x03\x40", "\x02\x40", "\x41\x01\x04\x40", "\x0b"
		dispatch                 = block + block + "\x20\x00\x0e\x01\x00\x01" + end // to the parts 0 and 1
		toPart0, toPart1         = "\x41\x00\x21\x00\x0c", "\x41\x01\x21\x00\x0c"   // the loop's depth follows
		readLocal                = "\x20\x00\x1a"
	)
	for name, tc := range map[string]struct{ code, want string }{
		"a jump forwards": {loop + dispatch + toPart1 + "\x01" + end + end + end, dispatch + "\x0c\x00" + end + end},
		"a condition, beside a jump backwards": {
			loop + dispatch + ifTrue + toPart1 + "\x02" + end + end + toPart0 + "\x00" + end + end,
			loop + dispatch + "\x41\x01\x0d\x00" + end + toPart0 + "\x00" + end + end,
		},
		"another reader of the local": {code: loop + dispatch + toPart1 + "\x01" + end + readLocal + end + end},
		"another branch to the loop":  {code: loop + dispatch + toPart1 + "\x01" + end + "\x0c\x00" + end + end},
		"a loop without a dispatch":   {code: loop + toPart1 + "\x00" + end + end},
	} {
		if tc.want == "" {
			tc.want = tc.code
		}
		if got, err := shortened(tc.code); err != nil || got != tc.want {
			t.Errorf("%s: got % x, %v; want % x", name, got, err, tc.want)
		}
	}
	for _, code := range []string{"\xfd\x0c" + end, "\x0c\x01" + end, block + end, end + end, "\x44\x00"} {
		if _, err := shortened(code); err == nil {
			t.Errorf("% x is not refused", code)
		}
	}
}

// manyJumps leaves functions and returns to them in each way that Go has: goroutines, a growing stack, the collector, and a recovered panic.
const manyJumps = `package main

import ("fmt"; "runtime"; "sort"; "time")

func depth(n int) int {
	if n == 0 { runtime.GC(); return 0 }
	return depth(n-1) + n%3
}

func guarded(list []int, i int) (x int) {
	defer func() { if recover() != nil { x = -1 } }()
	return list[i]
}

func main() {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
		for i := range 2000 {
			switch {
			case i%500 == 0: time.Sleep(time.Millisecond)
			case i%7 == 0: continue
			}
			numbers <- i * i % 1009
		}
	}()
	var list []int
	for n := range numbers { list = append(list, n) }
	sort.Sort(sort.IntSlice(list))
	fmt.Println(list, depth(2000), guarded(list, 900), guarded(list, 9000))
}`

func TestAGoProgramDoesTheSameWithShortJumps(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip(err)
	}
	linked := linkProgram(t, manyJumps)
	short, err := ShortenJumps(linked)
	if err != nil || len(short) >= len(linked) {
		t.Fatalf("%d bytes have become %d: %v", len(linked), len(short), err)
	}
	if got, want := outputOf(t, short), outputOf(t, linked); got != want || !strings.HasSuffix(want, " -1\n") {
		t.Errorf("it prints %s, and should print %s", got, want)
	}
}

func outputOf(t *testing.T, module []byte) string {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "program.wasm")
	if err := os.WriteFile(path, module, 0o600); err != nil {
		t.Fatal(err)
	}
	node := exec.Command("node", filepath.Join(string(bytes.TrimSpace(root)), "lib", "wasm", "wasm_exec_node.js"), path)
	node.Env = []string{"PATH=" + os.Getenv("PATH")} // Go's runtime takes only a small environment
	out, err := node.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return string(out)
}
