PREFIX ?= /usr/local
ADDR ?= 127.0.0.1:8080
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
BROWSER_TESTS = ./web/e2e ./web/browsertest
RELEASE = CGO_ENABLED=0 go build -trimpath -ldflags='-s -w'
PACKAGES = node_modules/.package-lock.json
LINT = go tool -modfile=tools/go.mod golangci-lint run

.PHONY: run site quick-site test-site program quick test test-browsers test-workbooks bench lint install dist chromium clean
.NOTPARALLEL:

run: quick-site
	go build -trimpath -o bin/bankrisk ./cmd/bankrisk
	exec bin/bankrisk serve --addr $(ADDR)

# The same site, lightly compressed: the best compression takes minutes.
quick-site: $(PACKAGES)
	go build -o bin/buildsite ./cmd/buildsite && bin/buildsite -quick

# The same site, with the best compression only where a test holds the download to a budget.
test-site: $(PACKAGES)
	go build -o bin/buildsite ./cmd/buildsite && bin/buildsite -budgets

# The builder is built, not run with `go run`, so that it knows its commit.
site: $(PACKAGES)
	go build -o bin/buildsite ./cmd/buildsite && bin/buildsite

program: site
	$(RELEASE) -o bin/bankrisk ./cmd/bankrisk

# All that needs no browser.
quick:
	go test $$(go list ./... | grep -v $(BROWSER_TESTS:./%=-e /%$$) -e /web/engines$$)
	sh scripts/apidiff.sh

# A browser test waits for much of its time, so three share two cores.
test: quick chromium test-site
	go test -timeout 40m -p 1 -parallel 3 $(BROWSER_TESTS)

# The main flows in Firefox and WebKit, and the manual's settings in nginx.
test-browsers: test-site
	@sh scripts/packages.sh 'firefox-esr WebKitWebDriver Xvfb nginx' 'firefox-esr webkit2gtk-driver xvfb libgl1-mesa-dri libegl1 libgles2 nginx-light'
	go test -timeout 20m -count 1 ./web/engines

# Changes the inputs of the calculators' workbooks, and has LibreOffice recalculate them.
test-workbooks:
	@sh scripts/packages.sh soffice libreoffice-calc
	go test -timeout 20m -count 1 ./models/catalog/workings -run Workbooks -soffice soffice

# ONLY names some of the parts in docs/performance.md: make bench ONLY='cohort|drag'
bench: chromium test-site
	cd web/bench && go test -run '^$$' -bench '/^($(or $(ONLY),.*))$$' -benchtime 1x -timeout 60m

lint: $(PACKAGES)
	$(LINT) ./...
	linter=$$(go tool -modfile=tools/go.mod -n golangci-lint) && GOOS=js GOARCH=wasm "$$linter" run \
		./cmd/program ./cmd/workbook ./wasmworker/... ./web/dom ./web/bench/program && \
		GOOS=js GOARCH=wasm "$$linter" run --build-tags light ./cmd/program
	go run github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
	npx eslint .
	npx tsc

install: program
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/bankrisk "$(DESTDIR)$(PREFIX)/bin/bankrisk"

dist: program
	rm -rf release
	bin/bankrisk export release/bankrisk-site
	tar -czf release/bankrisk-site.tar.gz -C release bankrisk-site
	rm -r release/bankrisk-site
	set -e; for platform in $(PLATFORMS); do \
		folder=release/bankrisk-$$platform; mkdir $$folder; cp LICENSE $$folder; \
		GOOS=$${platform%-*} GOARCH=$${platform#*-} $(RELEASE) -o $$folder/ ./cmd/bankrisk; \
		tar -czf $$folder.tar.gz -C $$folder $$(ls $$folder); rm -r $$folder; \
	done

chromium:
	@sh scripts/chromium.sh

$(PACKAGES): package.json package-lock.json
	npm ci --no-audit --no-fund

clean:
	rm -rf bin release .cache web/dist/*
