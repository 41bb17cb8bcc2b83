# make lab        open the tour in JupyterLab (LAB passes options to it)
# make test       run every test
# make bench      measure beside the peers on PATH (BENCH passes options and suites)
# make lint       run the linters
# make check      confirm that the shipped notebooks give their stored results
# make notebooks  store fresh outputs in the shipped notebooks

PYTHON ?= python3
VENV ?= .venv
RAPID_SEED ?= 1
export RAPID_SEED

BIN := $(abspath $(VENV))/bin
DYADIC := build/dyadic
EXTENSION := labextension/prebuilt/package.json
NODE_MODULES := labextension/node_modules/.package-lock.json
NOTEBOOKS := $(wildcard notebooks/*.ipynb)
# As the wheel is built. All builds but the race detector's then share one cache.
PURE = CGO_ENABLED=0 GOFLAGS="$(shell go env GOFLAGS) -trimpath"

.PHONY: build lab test test-go test-python bench lint lint-go lint-python lint-extension \
	check notebooks extension clean
.DELETE_ON_ERROR:

build:
	$(PURE) go build -o $(DYADIC) ./cmd/dyadic

lab: build $(VENV)/.lab
	$(DYADIC) install --prefix $(VENV)
	@if $(MAKE) --no-print-directory extension; then \
		mkdir -p $(VENV)/share/jupyter/labextensions && \
		rm -rf $(VENV)/share/jupyter/labextensions/jupyterlab-dyadic && \
		cp -R labextension/prebuilt $(VENV)/share/jupyter/labextensions/jupyterlab-dyadic; \
	else echo "The highlighting extension needs Node.js and was not built. All else works."; fi
	JUPYTER_PREFER_ENV_PATH=1 PATH="$(BIN):$$PATH" jupyter lab $(LAB) notebooks/tour.ipynb

test: test-go test-python

test-go:
	go test -race ./...

test-python: $(VENV)/.test $(EXTENSION)
	"$(BIN)/python" -m pytest $(PYTEST)

bench: build $(VENV)/.test
	$(PURE) go build -o build/bench ./bench
	DYADIC_BINARY=$(DYADIC) PATH="$(BIN):$$PATH" build/bench $(BENCH)

lint: lint-go lint-python lint-extension

lint-go:
	@unformatted=$$(gofmt -l $$(go list -f '{{.Dir}}/*.go' ./...)); \
		[ -z "$$unformatted" ] || { echo "gofmt would change: $$unformatted"; exit 1; }
	for system in linux darwin windows; do $(PURE) GOOS=$$system go vet ./... || exit; done
	$(PURE) golangci-lint run

lint-python: $(VENV)/.test
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy"

lint-extension: $(NODE_MODULES)
	cd labextension && npm run --silent lint

check: build
	$(DYADIC) check $(NOTEBOOKS)

notebooks: build
	for notebook in $(NOTEBOOKS); do $(DYADIC) run $$notebook -o $$notebook >/dev/null || exit; done

extension: $(EXTENSION)

$(EXTENSION): $(NODE_MODULES) $(wildcard labextension/src/*) labextension/tsconfig.json
	cd labextension && npm run --silent build

$(NODE_MODULES): labextension/package.json labextension/package-lock.json
	cd labextension && npm ci --prefer-offline --include=dev

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.lab: requirements.txt | $(VENV)/pyvenv.cfg
	"$(BIN)/python" -m pip install --quiet --no-compile -r $<
	touch $@

$(VENV)/.test: tests/requirements.txt requirements.txt | $(VENV)/pyvenv.cfg
	"$(BIN)/python" -m pip install --quiet --no-compile -r $<
	touch $@

clean:
	rm -rf build labextension/lib labextension/prebuilt
