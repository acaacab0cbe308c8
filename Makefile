TARGETS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: test tools lint cross bench notebooks
.NOTPARALLEL:

# Installs what is lacking, then runs every check and every test.
test: lint
	CGO_ENABLED=0 go run ./scripts/crosscheck $(TARGETS)
	go test -race -timeout 20m ./...

tools:
	@scripts/install-tools

lint: tools
	@scripts/lint

# Links the binary for every target, which "make test" only type-checks.
cross:
	@set -e; for target in $(TARGETS); do \
		echo "go build for $$target"; \
		CGO_ENABLED=0 GOOS=$${target%/*} GOARCH=$${target#*/} go build -o /dev/null .; \
	done

# Reproduces docs/benchmarks.md. TASKS is the folder that holds the task sets.
TASKS ?= ../shared/tasks
bench:
	@command -v cvc4 >/dev/null && command -v cvc5 >/dev/null || scripts/install-debian cvc4 cvc5
	python3 scripts/bench.py $(TASKS)

# Refreshes the outputs stored in the course.
notebooks:
	@set -e; for notebook in notebooks/*.ipynb; do \
		echo "go run . run $$notebook -o $$notebook"; \
		go run . run "$$notebook" -o "$$notebook" >/dev/null; \
	done
