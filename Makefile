PREFIX ?= /usr/local
ADDR ?= 127.0.0.1:8080
PLATFORM = $(shell go env GOOS)-$(shell go env GOARCH)
PACKAGES = node_modules/.package-lock.json
LINT = go tool -modfile=tools/go.mod golangci-lint run

.PHONY: run site quick-site program test bench lint install dist chromium clean
.NOTPARALLEL:

run: quick-site
	go build -trimpath -o bin/bankrisk ./cmd/bankrisk
	exec bin/bankrisk serve --addr $(ADDR)

# The same site, lightly compressed: the best compression takes about a minute.
quick-site: $(PACKAGES)
	go run ./cmd/buildsite -quick

site: $(PACKAGES)
	go run ./cmd/buildsite

program: site
	CGO_ENABLED=0 go build -trimpath -ldflags='-s -w' -o bin/bankrisk ./cmd/bankrisk

test: chromium site
	go test -timeout 40m ./...

# ONLY names some of the parts in docs/performance.md: make bench ONLY='cohort|drag'
bench: chromium site
	cd web/bench && go test -run '^$$' -bench '/^($(or $(ONLY),.*))$$' -benchtime 1x -timeout 30m

lint: $(PACKAGES)
	$(LINT) ./...
	linter=$$(go tool -modfile=tools/go.mod -n golangci-lint) && GOOS=js GOARCH=wasm "$$linter" run \
		./cmd/ui ./cmd/worker ./cmd/workbook ./wasmworker/... ./web/dom ./web/bench/program
	npx eslint .
	npx tsc

install: program
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/bankrisk "$(DESTDIR)$(PREFIX)/bin/bankrisk"

dist: program
	rm -rf release
	bin/bankrisk export release/bankrisk-site
	tar -czf release/bankrisk-site.tar.gz -C release bankrisk-site
	tar -czf release/bankrisk-$(PLATFORM).tar.gz LICENSE -C bin bankrisk
	rm -r release/bankrisk-site

chromium:
	@sh scripts/chromium.sh

$(PACKAGES): package.json package-lock.json
	npm ci --no-audit --no-fund

clean:
	rm -rf bin release .cache web/dist/*
