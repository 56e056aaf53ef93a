package engines

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// firefox starts it, and speaks its own protocol, Marionette: Debian has no geckodriver.
func firefox(t *testing.T) caller {
	t.Helper()
	env, home := desktop(t)
	proxy, settings := deadProxy(t), ""
	for name, value := range map[string]any{
		"marionette.port": 0, "network.proxy.type": 1, "network.proxy.failover_direct": false, "network.proxy.allow_bypass": false,
		"network.proxy.http": "127.0.0.1", "network.proxy.http_port": proxy, "network.proxy.ssl": "127.0.0.1", "network.proxy.ssl_port": proxy,
		"network.trr.mode": 5, "network.dns.disablePrefetch": true, "network.connectivity-service.enabled": false, "network.captive-portal-service.enabled": false,
	} {
		settings += fmt.Sprintf("user_pref(%q, %#v);\n", name, value)
	}
	if err := os.WriteFile(filepath.Join(home, "user.js"), []byte(settings), 0o600); err != nil {
		t.Fatal(err)
	}
	program := exec.Command("firefox-esr", "--marionette", "--no-remote", "--profile", home)
	program.Env = env
	start(t, program)
	var conn net.Conn
	if !eventually(func() bool {
		port, err := os.ReadFile(filepath.Join(home, "MarionetteActivePort"))
		if err == nil && len(port) > 0 {
			conn, _ = net.Dial("tcp", "127.0.0.1:"+string(port))
		}
		return conn != nil
	}) {
		t.Fatal("Firefox did not start")
	}
	t.Cleanup(func() { _ = conn.Close() })
	m := marionette{conn, bufio.NewReader(conn)}
	_, errGreeting := m.read()
	if _, err := m.call(command{name: "WebDriver:NewSession"}, struct{}{}); err != nil || errGreeting != nil {
		t.Fatal(errGreeting, err)
	}
	return m.call
}

// marionette carries JSON, each message after its length and a colon.
type marionette struct {
	net.Conn
	answers *bufio.Reader
}

func (m marionette) read() ([]byte, error) {
	var length int
	_ = m.SetDeadline(time.Now().Add(timeout))
	if _, err := fmt.Fscanf(m.answers, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(m.answers, message)
	return message, err
}

func (m marionette) call(c command, body any) (json.RawMessage, error) {
	message, _ := json.Marshal([]any{0, 1, c.name, body})
	_ = m.SetDeadline(time.Now().Add(timeout))
	if _, err := fmt.Fprintf(m, "%d:%s", len(message), message); err != nil {
		return nil, err
	}
	message, err := m.read()
	var answer [4]struct {
		Message string
		Value   json.RawMessage
	}
	_ = json.Unmarshal(message, &answer) // its first two entries are numbers, and are skipped
	if answer[2].Message != "" {
		err = errors.New(answer[2].Message)
	}
	return answer[3].Value, err
}
