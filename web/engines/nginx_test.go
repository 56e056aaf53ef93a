package engines

import (
	"cmp"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"bankrisk/web/browsertest"
	"bankrisk/web/export"
)

func TestTheManualsSettingsInNginx(t *testing.T) {
	manual, err := os.ReadFile("../../docs/hosting.md")
	if err != nil {
		t.Fatal(err)
	}
	dir, address, built := t.TempDir(), freeAddress(t), browsertest.Built(t)
	if _, err := export.Write(filepath.Join(dir, "lab"), built); err != nil {
		t.Fatal(err)
	}
	settings := strings.ReplaceAll(regexp.MustCompile("(?s)```nginx\n(.*?)```").FindStringSubmatch(string(manual))[1], "/srv/www", dir)
	whole := fmt.Sprintf(`daemon off; master_process off; pid %[1]s/pid; error_log stderr; events {}
		http { include /etc/nginx/mime.types; default_type application/octet-stream; access_log off;
		client_body_temp_path %[1]s/t; proxy_temp_path %[1]s/t; fastcgi_temp_path %[1]s/t; uwsgi_temp_path %[1]s/t; scgi_temp_path %[1]s/t;
		server { listen %s; %s } }`, dir, address, settings)
	if err := os.WriteFile(filepath.Join(dir, "nginx.conf"), []byte(whole), 0o600); err != nil {
		t.Fatal(err)
	}
	program, _ := exec.LookPath("nginx")
	nginx := exec.Command(cmp.Or(program, "/usr/sbin/nginx"), "-e", "stderr", "-c", filepath.Join(dir, "nginx.conf"))
	nginx.Stderr = os.Stderr
	if start(t, nginx); !eventually(func() bool { return answers(address) }) {
		t.Fatal("nginx did not start")
	}
	asset := func(pattern string) string {
		names, _ := fs.Glob(built, "assets/"+pattern)
		return names[0]
	}
	const forever = "public, max-age=31536000, immutable"
	for path, want := range map[string][3]string{
		"merton/": {"text/html", "no-cache", ""}, "sw.js": {"javascript", "no-cache", ""}, "manifest.webmanifest": {"application/manifest+json", "no-cache", ""},
		asset("light-*.wasm"): {"application/wasm", forever, "*"}, asset("main-*.js"): {"javascript", forever, "*"},
	} {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+address+"/lab/"+path, nil)
		request.Header = http.Header{"Accept-Encoding": {"br, gzip"}, "Via": {"1.1 proxy"}}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		_ = response.Body.Close()
		if h := response.Header; h.Get("Content-Encoding") != "gzip" || h.Get("Vary") != "Accept-Encoding" || !strings.Contains(h.Get("Content-Type"), want[0]) ||
			h.Get("Cache-Control") != want[1] || h.Get("Access-Control-Allow-Origin") != want[2] {
			t.Errorf("%s: %s %v", path, response.Status, h)
		}
	}
}
