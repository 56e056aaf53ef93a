package engines

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// webkit starts WebKitGTK's MiniBrowser through its driver. It crashes in about
// one start of eight, and the driver then hangs, so a start has several tries.
func webkit(t *testing.T) caller {
	t.Helper()
	env, _ := desktop(t)
	binaries, _ := filepath.Glob("/usr/lib/*/webkit2gtk-4.*/MiniBrowser")
	if binaries == nil {
		t.Fatal("found no MiniBrowser; `make test-browsers` installs it")
	}
	proxy := fmt.Sprint("127.0.0.1:", deadProxy(t))
	capabilities := map[string]any{"capabilities": map[string]any{"alwaysMatch": map[string]any{
		"proxy":                    map[string]any{"proxyType": "manual", "httpProxy": proxy, "sslProxy": proxy, "noProxy": []string{"127.0.0.1", "localhost"}},
		"webkitgtk:browserOptions": map[string]any{"binary": binaries[len(binaries)-1], "args": []string{"--automation"}},
	}}}
	for range 6 {
		address := freeAddress(t)
		host, port, _ := net.SplitHostPort(address)
		driver := exec.Command("WebKitWebDriver", "--host="+host, "--port="+port)
		driver.Env = env
		stop := start(t, driver)
		eventually(func() bool { return answers(address) })
		var session struct{ SessionID string }
		value, err := post("http://"+address+"/session", capabilities, 15*time.Second)
		if err == nil && json.Unmarshal(value, &session) == nil {
			return func(c command, body any) (json.RawMessage, error) {
				return post("http://"+address+"/session/"+session.SessionID+c.path, body, timeout)
			}
		}
		t.Log("WebKit did not start: ", err)
		stop()
	}
	t.Fatal("WebKit never started")
	return nil
}

func answers(address string) bool {
	conn, err := net.Dial("tcp", address)
	return err == nil && conn.Close() == nil
}

func post(url string, body any, limit time.Duration) (json.RawMessage, error) {
	text, _ := json.Marshal(body)
	response, err := (&http.Client{Timeout: limit}).Post(url, "application/json", bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	defer response.Body.Close() //nolint:errcheck // it is only read
	var answer struct{ Value json.RawMessage }
	if err = json.NewDecoder(response.Body).Decode(&answer); err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s", answer.Value)
	}
	return answer.Value, err
}
