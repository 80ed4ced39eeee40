# A short front for CMake. `make demo`, `make test` and `make validate` first install what is missing.

BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
PREFIX ?= /usr/local
EFFORT ?= 1

MAKEFLAGS += --no-print-directory
.PHONY: all demo test-programs test validate install wheel site clean

all:
	@tools/prerequisites.sh build
	@cmake -S . -B $(BUILD) $(CMAKE_FLAGS) --log-level=WARNING
	@cmake --build $(BUILD) --parallel $(JOBS) --target fksjet_program fksjet_shared fksjet_static

demo: all
	$(BUILD)/fksjet run examples/paper.yaml -o demo-output
	@echo "The paper's two figures: demo-output/report.html, under Pointlike and Hadronic"

test-programs:
	@tools/prerequisites.sh build test
	@cmake -S . -B $(BUILD) -DFKSJET_TESTS=ON $(CMAKE_FLAGS) --log-level=WARNING
	@cmake --build $(BUILD) --parallel $(JOBS)

test: test-programs
	@python3 tools/run_tests.py $(BUILD) --parallel $(JOBS)

validate: test-programs
	@python3 tools/validate.py $(BUILD) --effort $(EFFORT) --threads $(JOBS)

install: all
	@cmake --install $(BUILD) --prefix "$(PREFIX)"

wheel:
	@tools/prerequisites.sh build
	@cmake/wheel.sh dist

site:
	mkdocs build

clean:
	rm -rf $(BUILD) demo-output dist
